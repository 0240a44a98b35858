package io.codecbind.internal.constraints;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Turns what a Validator reports into faults. */
final class ConstraintFaults {
  private ConstraintFaults() {}

  /** A Validator returns a set, but the same request must always get the same answer. */
  static List<ConstraintViolation<?>> sorted(Stream<? extends ConstraintViolation<?>> violations) {
    return violations
        .<ConstraintViolation<?>>map(violation -> violation)
        .sorted(
            Comparator.<ConstraintViolation<?>, String>comparing(
                    violation -> violation.getPropertyPath().toString())
                .thenComparing(ConstraintViolation::getMessageTemplate)
                .thenComparing(ConstraintViolation::getMessage))
        .toList();
  }

  /**
   * The names, indices and keys on the way to the invalid value; not a method's or a parameter's
   * name.
   */
  private static List<Object> path(ConstraintViolation<?> violation) {
    List<Object> path = new ArrayList<>();
    for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
      if (node.getIndex() != null) {
        path.add(node.getIndex());
      } else if (node.getKey() != null) {
        path.add(new Path.Key(node.getKey().toString()));
      }
      if (node.getKind() == ElementKind.PROPERTY && node.getName() != null) {
        // A class-level validator may give a whole path as one name.
        path.addAll(Path.parse(node.getName()));
      }
    }
    return path;
  }

  /** Whether the invalid value lies somewhere inside a property. */
  static boolean isNested(ConstraintViolation<?> violation) {
    return StreamSupport.stream(violation.getPropertyPath().spliterator(), false).count() > 1;
  }

  /** Whether the constraint is compiled, so that a rule has reported the violation. */
  static boolean isCompiled(ConstraintViolation<?> violation, Coverage coverage) {
    DeclaredConstraint constraint = DeclaredConstraint.of(violation.getConstraintDescriptor());
    return coverage != Coverage.ALL
        && (!constraint.standardName().isEmpty() || RuleCompiler.builtinRule(constraint) != null);
  }

  /** The fault, at its path of Java's names. */
  static Fault fault(ConstraintViolation<?> violation, Constraints constraints) {
    ConstraintDescriptor<?> descriptor = violation.getConstraintDescriptor();
    DeclaredConstraint constraint = DeclaredConstraint.of(descriptor);
    boolean standard = !constraint.standardName().isEmpty();
    Object value = content(violation.getInvalidValue());
    Fault fault =
        standard
            ? constraints.compiler(List.of()).explain(constraint, value)
            : conforming(constraint, value, constraints);
    if (fault == null) {
      fault = new Fault(standard ? fallbackKey(constraint) : constraint.code());
    }

    Object echo =
        value instanceof TemporalAccessor || value instanceof UUID || value instanceof Enum<?>
            ? value.toString()
            : Fault.scalar(value);
    // The declared template is filled again, with the value as the client may see it.
    boolean declared = violation.getMessageTemplate().equals(descriptor.getMessageTemplate());
    boolean again =
        declared && (standard || violation.getMessageTemplate().contains("validatedValue"));
    Object invalid = echo == null ? value : null;
    Object bean = violation.getLeafBean();
    return fault
        .at(path(violation))
        .inside(bean != null ? bean.getClass() : violation.getRootBeanClass())
        .origin(violation)
        .value(echo)
        .message(
            again
                ? new ConstraintWording(constraint, constraints)
                : scope ->
                    scope.scrub(
                        violation.getMessage(),
                        () -> texts(invalid, Collections.newSetFromMap(new IdentityHashMap<>()))));
  }

  /** What an {@code Optional} or a value type holds; any other value as it is. */
  static @Nullable Object content(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return content(optional.orElse(null));
    }
    return value != null && CodecLookup.wrapsOneValue(value.getClass())
        ? content(DtoDescriptor.getter(value.getClass(), 0).apply(value))
        : value;
  }

  /** The scalars in a value, any of which a validator may have put into its message. */
  private static Stream<String> texts(@Nullable Object value, Set<Object> seen) {
    if (value == null || !seen.add(value)) {
      return Stream.empty();
    }
    if (value instanceof Map<?, ?> map) {
      return Stream.of(map.keySet(), map.values()).flatMap(part -> texts(part, seen));
    } else if (value instanceof Collection<?> || value instanceof Object[]) {
      return NodeValues.elements(value).stream().flatMap(part -> texts(part, seen));
    } else if (DtoDescriptor.possible(value.getClass())) {
      return Stream.concat(
          parts(value).stream().flatMap(part -> texts(part, seen)),
          value instanceof Record ? Stream.empty() : Stream.of(value.toString()));
    }
    return value instanceof Optional<?> optional
        ? texts(optional.orElse(null), seen)
        : Stream.of(value.toString());
  }

  /** What was sent of a DTO. A class with a codec of its own may not bear being looked into. */
  private static List<@Nullable Object> parts(Object value) {
    List<@Nullable Object> parts = new ArrayList<>();
    try {
      DtoDescriptor.of(value.getClass()).components().stream()
          .filter(component -> component.direction() != Field.Direction.OUT)
          .forEach(component -> parts.add(component.getter().apply(value)));
    } catch (RuntimeException opaque) {
      // Its text as a whole is still masked.
    }
    return parts;
  }

  private static @Nullable Fault conforming(
      DeclaredConstraint constraint, @Nullable Object value, Constraints constraints) {
    Class<?> type = constraint.conformsTo();
    return type == null || value == null ? null : constraints.conformance.firstFault(type, value);
  }

  /** The code for a standard constraint on a type that only the Validator knows. */
  private static String fallbackKey(DeclaredConstraint constraint) {
    String name = constraint.standardName();
    return name.startsWith("Past") || name.startsWith("Future")
        ? StandardRules.timeKey(
            name.startsWith("Past") ? Side.MAX : Side.MIN, name.endsWith("Present"))
        : Code.INVALID_VALUE.name();
  }
}
