package io.codecbind.internal.read;

import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the text of a number into a Java number, exactly or not at all. */
public record NumberParser(NumberKind kind, int maxDigits) {
  /** Room for a sign, a point and an exponent beside the digits. */
  private static final int PUNCTUATION = 16;

  private static final int COST_OF_A_DIGIT = 2;

  /** Takes text in {@code BigDecimal}'s syntax. Faults echo the number. */
  public Object parse(String text, Faults faults) {
    BigDecimal number = bounded(text, maxDigits);
    if (number == null) {
      return faults.add(Code.TOO_BIG.fault("digits").params(Map.of("max", maxDigits)).value(text));
    }
    if (kind.floating()) {
      Number largest =
          kind == NumberKind.FLOAT ? (Number) Float.MAX_VALUE : (Number) Double.MAX_VALUE;
      Number value =
          kind == NumberKind.FLOAT ? (Number) Float.valueOf(text) : (Number) Double.valueOf(text);
      BigDecimal limit = NumberKind.decimal(largest);
      return NumberKind.finite(value) ? value : overflow(number, limit.negate(), limit, faults);
    }
    if (kind == NumberKind.DECIMAL) {
      return number;
    }
    if (number.signum() == 0) {
      return kind.box(0);
    }
    // An exponent stands for digits that were never sent.
    faults.budget().spend(COST_OF_A_DIGIT * Math.max(0L, Math.abs(number.scale()) - text.length()));
    BigInteger whole = number.toBigInteger();
    if (new BigDecimal(whole).compareTo(number) != 0) {
      return faults.add(Code.INVALID_INTEGER.fault().value(number));
    }
    if (kind == NumberKind.BIG_INTEGER) {
      return whole;
    }
    return whole.bitLength() < Long.SIZE
        ? of(whole.longValue(), faults)
        : overflow(number, kind.min(), kind.max(), faults);
  }

  public Object of(long value, Faults faults) {
    return value >= kind.min() && value <= kind.max()
        ? kind.box(value)
        : overflow(value, kind.min(), kind.max(), faults);
  }

  /** The number, or null if writing it out would take more than {@code maxDigits} digits. */
  public static @Nullable BigDecimal bounded(String text, int maxDigits) {
    if (text.length() - PUNCTUATION > maxDigits) {
      return null;
    }
    try {
      BigDecimal number = new BigDecimal(text);
      long precision = number.precision();
      return Math.max(Math.max(precision, precision - number.scale()), number.scale()) > maxDigits
          ? null
          : number;
    } catch (NumberFormatException exponentOverflow) {
      return null;
    }
  }

  private static FailedValue overflow(Number value, Number min, Number max, Faults faults) {
    Fault fault =
        value.doubleValue() < 0
            ? Code.TOO_SMALL.fault().params(Map.of("min", min))
            : Code.TOO_BIG.fault().params(Map.of("max", max));
    return faults.add(fault.value(value));
  }
}
