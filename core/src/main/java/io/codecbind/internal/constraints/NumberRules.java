package io.codecbind.internal.constraints;

import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The constraints on numbers, which Hibernate Validator also applies to strings that spell one. */
final class NumberRules {
  /** Parsing a decimal takes more than linear time, and no bound needs more. */
  private static final int MAX_TEXT = 2000;

  private NumberRules() {}

  static @Nullable List<Rule> of(DeclaredConstraint constraint, Class<?> type) {
    String name = constraint.standardName();
    Side side = name.endsWith("Min") || name.startsWith("Positive") ? Side.MIN : Side.MAX;
    return switch (name) {
      case "Min", "Max" -> List.of(bound(side, constraint.get("value", Long.class), true, type));
      case "Positive", "PositiveOrZero", "Negative", "NegativeOrZero" ->
          List.of(bound(side, 0L, name.endsWith("Zero"), type));
      case "DecimalMin", "DecimalMax" ->
          List.of(
              bound(side, decimal(constraint), constraint.get("inclusive", Boolean.class), type));
      case "Range" ->
          List.of(
              bound(Side.MIN, constraint.get("min", Long.class), true, type),
              bound(Side.MAX, constraint.get("max", Long.class), true, type));
      case "Digits" ->
          List.of(
              digits(
                  constraint.get("integer", Integer.class),
                  constraint.get("fraction", Integer.class)));
      default -> null;
    };
  }

  private static Rule bound(Side side, Number exact, boolean inclusive, Class<?> type) {
    Number limit =
        exact instanceof Long whole && whole == whole.intValue()
            ? (Number) whole.intValue()
            : exact;
    if (type == String.class) {
      Rule onNumber = Rules.bound(side, limit, inclusive);
      return Rules.<String>bound(
          side,
          limit,
          inclusive,
          text -> Optional.ofNullable(parse(text)).filter(onNumber::holds).isPresent());
    }
    if (exact instanceof Long whole && (type == Double.class || type == Float.class)) {
      // As in Hibernate Validator, the bound is rounded to the value's type, and -0.0 is below 0.
      double rounded = type == Float.class ? whole.floatValue() : whole.doubleValue();
      return Rules.<Number>bound(
          side,
          limit,
          inclusive,
          value ->
              !Double.isNaN(value.doubleValue())
                  && side.allows(Double.compare(value.doubleValue(), rounded), inclusive));
    }
    Rule rule = Rules.bound(side, limit, inclusive);
    // Hibernate Validator widens a float first, so 0.1f is a little more than 0.1.
    return type == Float.class ? rule.through(value -> ((Float) value).doubleValue()) : rule;
  }

  private static Rule digits(int integer, int fraction) {
    if (integer < 0 || fraction < 0) {
      throw new InvalidDeclarationException("@Digits cannot count below zero");
    }
    Predicate<Object> fits =
        value -> {
          BigDecimal number =
              value instanceof String text
                  ? parse(text)
                  : value instanceof BigDecimal exact ? exact : stripped((Number) value);
          return number != null
              && (long) number.precision() - number.scale() <= integer
              && Math.max(number.scale(), 0) <= fraction;
        };
    return Rule.of(Code.INVALID_FORMAT.key("digits"), fits)
        .param("integer", integer)
        .param("fraction", fraction)
        .keyword("exclusiveMaximum", BigInteger.TEN.pow(integer))
        .keyword("exclusiveMinimum", BigInteger.TEN.pow(integer).negate())
        .keyword("multipleOf", BigDecimal.ONE.movePointLeft(fraction));
  }

  private static @Nullable BigDecimal stripped(Number number) {
    return NumberKind.finite(number) ? NumberKind.decimal(number).stripTrailingZeros() : null;
  }

  private static BigDecimal decimal(DeclaredConstraint constraint) {
    BigDecimal bound = parse(constraint.get("value", String.class));
    if (bound == null) {
      throw new InvalidDeclarationException(
          "the value of @" + constraint.standardName() + " is not a decimal number");
    }
    return bound;
  }

  private static @Nullable BigDecimal parse(String text) {
    try {
      return text.length() > MAX_TEXT ? null : new BigDecimal(text);
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
