package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Worded;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compiles the constraints on one use of a type, for some validation groups. */
record RuleCompiler(Constraints constraints, StandardRules standard, List<Class<?>> groups) {

  Node apply(Node codec, TypeUse use, boolean enforce) {
    List<Rule> rules = rules(use);
    if (use.raw() == Optional.class) {
      rules(use.argument(0)).forEach(rule -> rules.add(rule.through(RuleCompiler::content)));
    }
    if (rules.isEmpty()) {
      return codec;
    }
    // "@NotBlank(message = …)" was written with a missing value in mind, so REQUIRED takes its
    // words.
    FaultMessage required =
        rules.stream()
            .filter(rule -> !rule.acceptsNull())
            .map(Rule::message)
            .filter(words -> words != null && words.custom())
            .findFirst()
            .orElse(null);
    Node node =
        required == null
            ? codec
            : new Worded(
                codec,
                fault ->
                    fault.message(
                        fault.is(Code.REQUIRED) && fault.message() == null
                            ? required
                            : fault.message()));
    return new Checked(node, enforce ? rules : rules.stream().map(Rule::shownOnly).toList());
  }

  Coverage coverage(TypeUse use) {
    Coverage coverage = Coverage.NONE;
    for (DeclaredConstraint constraint : DeclaredConstraint.active(use, groups)) {
      coverage = max(coverage, compile(constraint, use, new ArrayList<>()));
    }
    for (TypeUse argument : use.arguments()) {
      coverage = max(coverage, coverage(argument));
    }
    return coverage;
  }

  /**
   * The fault of the rule that a value breaks, for a standard constraint that the Validator ran.
   */
  @Nullable Fault explain(DeclaredConstraint constraint, @Nullable Object value) {
    List<Rule> rules =
        requireNonNullElse(
            standard.of(constraint, value == null ? String.class : value.getClass()), List.of());
    Rule[] all = rules.toArray(Rule[]::new);
    int broken = Checks.firstBroken(all, value);
    return broken > 0 ? all[broken - 1].fault() : null;
  }

  /** Whether a standard constraint has rules for a type. */
  boolean judges(DeclaredConstraint constraint, Class<?> type) {
    return standard.of(constraint, type) != null;
  }

  private List<Rule> rules(TypeUse use) {
    List<Rule> rules = new ArrayList<>();
    DeclaredConstraint.active(use, groups).forEach(constraint -> compile(constraint, use, rules));
    return rules;
  }

  /** Adds what rules can check of a constraint, and tells what is left for the Validator. */
  private Coverage compile(DeclaredConstraint constraint, TypeUse use, List<Rule> rules) {
    if (!constraint.standardName().isEmpty() || builtinRule(constraint) != null) {
      List<Rule> own = onContent(constraint, use);
      if (own == null
          || constraint.choosesUnwrapping()
          || constraints.redefines(constraint, use.boxed())) {
        return Coverage.ALL;
      }
      own.forEach(rule -> rules.add(rule.worded(new ConstraintWording(constraint, constraints))));
      return Coverage.NONE;
    }
    if (constraint.booleanComposition()) {
      return Coverage.ALL;
    }
    List<Rule> parts = new ArrayList<>();
    Coverage coverage = constraint.hasValidator() ? Coverage.CUSTOM : Coverage.NONE;
    for (DeclaredConstraint part : constraint.composing()) {
      coverage = max(coverage, compile(part, use, parts));
    }
    if (!constraint.single()) {
      rules.addAll(parts);
    } else if (coverage == Coverage.NONE) {
      FaultMessage message = new ConstraintWording(constraint, constraints);
      parts.forEach(rule -> rules.add(rule.coded(constraint.code()).worded(message)));
    }
    return coverage;
  }

  /**
   * Looks through an {@code Optional} or a value type for the value that the constraint is about.
   */
  private @Nullable List<Rule> onContent(DeclaredConstraint constraint, TypeUse use) {
    if (use.raw() == Optional.class && constraint.standardName().equals("NotNull")) {
      // A decoded Optional is never null, and to a Validator an empty one is not either.
      return List.of();
    }
    Branded builtin = builtinRule(constraint);
    List<Rule> rules =
        builtin == null
            ? standard.of(constraint, use.boxed())
            : NodeTraits.javaType(builtin.inner()) == use.boxed()
                ? List.of(requireNonNull(builtin.rule()))
                : null;
    if (rules != null) {
      return rules;
    }
    if (use.raw() == Optional.class) {
      return through(onContent(constraint, use.argument(0)), RuleCompiler::content);
    }
    if (CodecLookup.wrapsOneValue(use.raw())) {
      return through(
          onContent(constraint, DtoDescriptor.of(use.raw()).components().get(0).use(use)),
          DtoDescriptor.getter(use.raw(), 0));
    }
    return null;
  }

  /**
   * The built-in value type that a {@code @Conforms} names, whose one rule can be used as it is.
   */
  static @Nullable Branded builtinRule(DeclaredConstraint constraint) {
    Class<?> type = constraint.conformsTo();
    return type != null
            && CodecLookup.declared(type) instanceof Branded brand
            && brand.rule() != null
        ? brand
        : null;
  }

  private static @Nullable List<Rule> through(@Nullable List<Rule> rules, Mapping unwrap) {
    return rules == null ? null : rules.stream().map(rule -> rule.through(unwrap)).toList();
  }

  private static @Nullable Object content(Object optional) {
    return ((Optional<?>) optional).orElse(null);
  }

  private static Coverage max(Coverage one, Coverage other) {
    return one.compareTo(other) >= 0 ? one : other;
  }
}
