package io.codecbind.internal.constraints;

import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The standard constraints as rules, with Hibernate Validator's semantics. */
final class StandardRules {
  private final Function<Side, Clock> clock;

  StandardRules(Function<Side, Clock> clock) {
    this.clock = clock;
  }

  /** The rules of a constraint on values of a class; null if it does not apply to them. */
  @Nullable List<Rule> of(DeclaredConstraint constraint, Class<?> type) {
    boolean text = type == String.class;
    boolean numeric = text || Number.class.isAssignableFrom(type);
    String name = constraint.standardName();
    return switch (name) {
      case "NotNull" ->
          List.of(
              Rule.of(Code.REQUIRED.name(), value -> true)
                  .rejectingNull()
                  .certainIn(AcceptedRange.ALL));
      case "Null" -> List.of(Rules.onlyNull());
      case "AssertTrue", "AssertFalse" -> {
        Boolean wanted = name.equals("AssertTrue");
        yield type == Boolean.class
            ? List.of(
                Rule.of(Code.INVALID_VALUE.key(wanted.toString()), wanted::equals)
                    .keyword("enum", List.of(wanted)))
            : null;
      }
      case "NotBlank" -> text ? List.of(notBlank()) : null;
      case "NotEmpty" -> {
        List<Rule> sizes = sizes(type, 1, Integer.MAX_VALUE);
        yield sizes == null ? null : List.of(sizes.get(0).rejectingNull());
      }
      case "Size", "Length" ->
          text || name.equals("Size")
              ? sizes(
                  type, constraint.get("min", Integer.class), constraint.get("max", Integer.class))
              : null;
      case "Pattern" -> text ? List.of(pattern(constraint)) : null;
      case "Email" -> text ? List.of(email(constraint)) : null;
      case "Past", "PastOrPresent" -> TimeRules.of(type, Side.MAX, name.endsWith("Present"), clock);
      case "Future", "FutureOrPresent" ->
          TimeRules.of(type, Side.MIN, name.endsWith("Present"), clock);
      default -> numeric ? NumberRules.of(constraint, type) : null;
    };
  }

  private static Rule notBlank() {
    return Rule.<String>of(Code.BLANK.name(), text -> !text.isBlank())
        .rejectingNull()
        .keyword("minLength", 1)
        .keyword("pattern", "\\S")
        .certainIn(new AcceptedRange(1, Long.MAX_VALUE, true));
  }

  private static @Nullable List<Rule> sizes(Class<?> type, int min, int max) {
    boolean map = Map.class.isAssignableFrom(type);
    if (type != String.class
        && !map
        && !type.isArray()
        && !Collection.class.isAssignableFrom(type)) {
      return null;
    }
    if (min < 0 || max < min) {
      throw new InvalidDeclarationException("a size from " + min + " to " + max + " is impossible");
    }
    BiFunction<Side, Integer, Rule> rule =
        (side, limit) ->
            type == String.class
                ? Rules.length(side, limit, String::length)
                : Rules.size(side, limit, map);
    List<Rule> rules = new ArrayList<>();
    if (min > 0) {
      rules.add(rule.apply(Side.MIN, min));
    }
    if (max < Integer.MAX_VALUE) {
      rules.add(rule.apply(Side.MAX, max));
    }
    return rules;
  }

  private static Rule pattern(DeclaredConstraint constraint) {
    int flags = 0;
    for (jakarta.validation.constraints.Pattern.Flag flag :
        constraint.get("flags", jakarta.validation.constraints.Pattern.Flag[].class)) {
      flags |= flag.getValue();
    }
    return Rules.pattern(constraint.get("regexp", String.class), flags);
  }

  private static Rule email(DeclaredConstraint constraint) {
    Rule extra =
        AnnotationAttributes.written(constraint.annotation()).containsKey("flags")
                || !constraint.get("regexp", String.class).equals(".*")
            ? pattern(constraint)
            : null;
    Rule rule =
        Rule.<String>of(
                "INVALID_EMAIL",
                text ->
                    (text.isEmpty() || LenientEmail.matches(text))
                        && (extra == null || extra.holds(text)))
            .keyword("format", "email");
    if (extra == null) {
      return rule.certainIn(LenientEmail.USUAL);
    }
    Object regex = extra.keywords().get("pattern");
    return regex == null ? rule : rule.keyword("pattern", regex);
  }
}
