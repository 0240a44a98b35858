package io.codecbind.internal.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The Java number types. */
public enum NumberKind {
  BYTE(Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE),
  SHORT(Short.class, Short.MIN_VALUE, Short.MAX_VALUE),
  INT(Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE),
  LONG(Long.class, Long.MIN_VALUE, Long.MAX_VALUE),
  BIG_INTEGER(BigInteger.class),
  FLOAT(Float.class),
  DOUBLE(Double.class),
  DECIMAL(BigDecimal.class);

  private final Class<? extends Number> type;
  private final long min;
  private final long max;

  NumberKind(Class<? extends Number> type) {
    this(type, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  NumberKind(Class<? extends Number> type, long min, long max) {
    this.type = type;
    this.min = min;
    this.max = max;
  }

  public static @Nullable NumberKind of(Class<?> type) {
    for (NumberKind kind : values()) {
      if (kind.type == type) {
        return kind;
      }
    }
    return type == Number.class ? DECIMAL : null;
  }

  /** A finite number as the decimal that it prints as. */
  public static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof BigInteger whole) {
      return new BigDecimal(whole);
    }
    return fitsLong(number)
        ? BigDecimal.valueOf(number.longValue())
        : new BigDecimal(number.toString());
  }

  public static boolean fitsLong(Number number) {
    return number instanceof Integer
        || number instanceof Long
        || number instanceof Short
        || number instanceof Byte;
  }

  public static boolean finite(Number number) {
    return !(number instanceof Double || number instanceof Float)
        || Double.isFinite(number.doubleValue());
  }

  public Class<? extends Number> type() {
    return type;
  }

  public boolean whole() {
    return compareTo(BIG_INTEGER) <= 0;
  }

  public boolean floating() {
    return this == FLOAT || this == DOUBLE;
  }

  /** The least value of a fixed-width integer. */
  public long min() {
    return min;
  }

  /** The greatest value of a fixed-width integer. */
  public long max() {
    return max;
  }

  /** Converts a value that lies between {@link #min()} and {@link #max()}. */
  public Number box(long value) {
    return switch (this) {
      case BYTE -> Byte.valueOf((byte) value);
      case SHORT -> Short.valueOf((short) value);
      case INT -> Integer.valueOf((int) value);
      case LONG -> Long.valueOf(value);
      case BIG_INTEGER -> BigInteger.valueOf(value);
      case FLOAT -> Float.valueOf((float) value);
      case DOUBLE -> Double.valueOf((double) value);
      case DECIMAL -> BigDecimal.valueOf(value);
    };
  }
}
