package io.codecbind.internal.rules;

import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The bounds, lengths and patterns that combinators and Jakarta constraints share. */
public final class Rules {
  /** An escape, a character class, or a dollar sign outside both. */
  private static final Pattern DOLLAR = Pattern.compile("\\\\.|\\[(?:\\\\.|[^]\\\\])*+]|\\$");

  private Rules() {}

  /** A check on a string's length in code points. */
  public static Rule length(Side side, int limit) {
    return length(side, limit, text -> text.codePointCount(0, text.length()));
  }

  public static Rule length(Side side, int limit, ToIntFunction<String> measure) {
    requireCount(limit);
    return Rule.<String>of(
            side.sizeCode().name(),
            text -> side.allows(Integer.compare(measure.applyAsInt(text), limit), true))
        .param(side.label(), limit)
        .keyword(side.label() + "Length", limit)
        // However characters are counted, each takes one or two chars.
        .certainIn(
            side == Side.MIN
                ? new AcceptedRange(2L * limit - 1, Long.MAX_VALUE, false)
                : new AcceptedRange(0, limit, false));
  }

  /** A check on the size of a collection, an array or a map. */
  public static Rule size(Side side, int limit, boolean map) {
    requireCount(limit);
    IntPredicate allowed = count -> side.allows(Integer.compare(count, limit), true);
    return Rule.<Object>of(
            side.sizeCode().key("items"), value -> allowed.test(NodeValues.size(value)))
        .onSize(allowed)
        .param(side.label(), limit)
        .keyword(side.label() + (map ? "Properties" : "Items"), limit);
  }

  /** An exact bound on a number of any type. */
  public static Rule bound(Side side, Number limit, boolean inclusive) {
    if (!NumberKind.finite(limit)) {
      throw new InvalidDeclarationException("a bound must be a finite number");
    }
    BigDecimal exact = NumberKind.decimal(limit);
    boolean whole = NumberKind.fitsLong(limit);
    long wholeLimit = limit.longValue();
    Predicate<Number> test =
        value -> {
          if (whole && NumberKind.fitsLong(value)) {
            return side.allows(Long.compare(value.longValue(), wholeLimit), inclusive);
          }
          if (!NumberKind.finite(value)) {
            return !Double.isNaN(value.doubleValue())
                && side.allows(value.doubleValue() > 0 ? 1 : -1, inclusive);
          }
          return side.allows(NumberKind.decimal(value).compareTo(exact), inclusive);
        };
    Rule rule = bound(side, limit, inclusive, test);
    if (Math.abs(exact.doubleValue()) > 1e18) {
      return rule;
    }
    // The nearest whole number that is inside the bound.
    long inside =
        exact.setScale(0, side == Side.MIN ? RoundingMode.FLOOR : RoundingMode.CEILING).longValue();
    inside += test.test(inside) ? 0 : side == Side.MIN ? 1 : -1;
    return rule.certainIn(
        side == Side.MIN
            ? new AcceptedRange(inside, Long.MAX_VALUE, false)
            : new AcceptedRange(Long.MIN_VALUE, inside, false));
  }

  /** A bound whose comparison the caller supplies. */
  public static <T> Rule bound(Side side, Number limit, boolean inclusive, Predicate<T> test) {
    Code code = side == Side.MIN ? Code.TOO_SMALL : Code.TOO_BIG;
    String keyword = side == Side.MIN ? "inimum" : "aximum";
    return inclusive
        ? Rule.of(code.name(), test).param(side.label(), limit).keyword("m" + keyword, limit)
        : Rule.of(code.key("exclusive"), test)
            .param(side.label(), limit)
            .param("exclusive", true)
            .keyword("exclusiveM" + keyword, limit);
  }

  public static Rule onlyNull() {
    return Rule.of(Code.INVALID_VALUE.key("null"), value -> false)
        .keyword("enum", Collections.singletonList(null));
  }

  public static Rule multipleOf(Number step) {
    if (!NumberKind.finite(step) || NumberKind.decimal(step).signum() <= 0) {
      throw new InvalidDeclarationException("multipleOf needs a step above zero");
    }
    BigDecimal exact = NumberKind.decimal(step);
    return Rule.<Number>of(
            Code.INVALID_VALUE.key("multipleOf"),
            value -> NumberKind.finite(value) && isMultiple(NumberKind.decimal(value), exact))
        .param("multipleOf", step)
        .keyword("multipleOf", step);
  }

  /** Unlike {@code remainder}, this never writes out the zeros of an exponent. */
  private static boolean isMultiple(BigDecimal value, BigDecimal step) {
    BigInteger digits = value.unscaledValue();
    BigInteger divisor = step.unscaledValue();
    long tens = (long) step.scale() - value.scale();
    if (tens >= 0) {
      // The divisor has fewer twos and fives than bits, so further tens change nothing.
      digits = digits.multiply(BigInteger.TEN.pow((int) Math.min(tens, divisor.bitLength())));
    } else if (-tens < value.precision()) {
      divisor = divisor.multiply(BigInteger.TEN.pow((int) -tens));
    } else {
      return value.signum() == 0;
    }
    return digits.remainder(divisor).signum() == 0;
  }

  /** A pattern that the whole text must match. */
  public static Rule pattern(String regex, int flags) {
    Pattern pattern = compile(regex, flags);
    SimplePattern simple = new SimplePattern(pattern);
    Rule rule =
        Rule.<String>of(
                Code.INVALID_FORMAT.name(),
                text -> simple.test(text) || MeteredText.test(pattern, text, Matcher::matches))
            .param("pattern", regex)
            .certainIn(AcceptedRange.of(simple));
    String portable = PortablePattern.of(regex, flags);
    return portable != null
        ? rule.keyword("pattern", portable)
        : rule.noted("Must match the Java pattern " + regex);
  }

  /**
   * A pattern of our own, which is portable, matches in linear time and has no top-level
   * alternatives.
   */
  public static Rule shape(String key, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return Rule.of(key, new SimplePattern(pattern).or(pattern.asMatchPredicate()))
        .keyword("pattern", "^" + regex + "$");
  }

  /** A JSON Schema pattern, which may match anywhere in the text. */
  public static Rule search(String regex) {
    // Java's "$" also matches before a final line break, and ECMA-262's does not.
    Pattern pattern =
        compile(
            DOLLAR.matcher(regex).replaceAll(found -> found.group().equals("$") ? "\\\\z" : "$0"),
            0);
    return Rule.<String>of(
            Code.INVALID_FORMAT.name(), text -> MeteredText.test(pattern, text, Matcher::find))
        .param("pattern", regex);
  }

  /** Texts of up to some characters that match a pattern, as far as that is quick to tell. */
  public static AcceptedRange matching(String regex, int maxLength) {
    return new AcceptedRange(0, maxLength, false, new SimplePattern(Pattern.compile(regex)));
  }

  private static Pattern compile(String regex, int flags) {
    try {
      return Pattern.compile(regex, flags);
    } catch (PatternSyntaxException e) {
      throw new InvalidDeclarationException(
          "the pattern " + regex + " is invalid: " + e.getDescription(), e);
    }
  }

  private static void requireCount(int limit) {
    if (limit < 0) {
      throw new InvalidDeclarationException("a length or size cannot be negative");
    }
  }

  /** Base64 in the URL-safe alphabet, with or without padding. */
  public static Rule base64Url() {
    return shape(
        "INVALID_BASE64_URL",
        "(?:[A-Za-z0-9_-]{4})*(?:[A-Za-z0-9_-]{2}(?:==)?|[A-Za-z0-9_-]{3}=?)?");
  }
}
