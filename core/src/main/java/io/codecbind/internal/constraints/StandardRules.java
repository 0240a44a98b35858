package io.codecbind.internal.constraints;

import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The standard constraints as rules, with Hibernate Validator's semantics. */
record StandardRules(Function<Side, Clock> clock) {
  private static final Map<Class<?>, Function<Clock, ?>> NOW =
      Map.of(
          Instant.class, Instant::now,
          LocalDate.class, LocalDate::now,
          LocalDateTime.class, LocalDateTime::now,
          LocalTime.class, LocalTime::now,
          MonthDay.class, MonthDay::now,
          OffsetDateTime.class, OffsetDateTime::now,
          OffsetTime.class, OffsetTime::now,
          Year.class, Year::now,
          YearMonth.class, YearMonth::now,
          ZonedDateTime.class, ZonedDateTime::now);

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
      case "Past", "PastOrPresent" -> time(type, Side.MAX, name.endsWith("Present"));
      case "Future", "FutureOrPresent" -> time(type, Side.MIN, name.endsWith("Present"));
      default -> numeric ? NumberRules.of(constraint, type) : null;
    };
  }

  /** The rule that bounds a time by the present; null for a type that is not a time. */
  private @Nullable List<Rule> time(Class<?> type, Side side, boolean inclusive) {
    Function<Clock, ?> now = NOW.get(type);
    if (now == null) {
      return null;
    }
    return List.of(
        Rule.<Comparable<Object>>of(
            timeKey(side, inclusive),
            value -> side.allows(value.compareTo(now.apply(clock.apply(side))), inclusive)));
  }

  static String timeKey(Side side, boolean inclusive) {
    Code code = side == Side.MIN ? Code.TOO_EARLY : Code.TOO_LATE;
    return inclusive ? code.key("inclusive") : code.name();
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
