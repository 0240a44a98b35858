package io.codecbind.internal.spi;

import java.util.Locale;

/** The error codes that do not belong to one value type or format. */
public enum Code {
  REQUIRED,
  INVALID_TYPE,
  INVALID_INTEGER,
  INVALID_VALUE,
  INVALID_FORMAT,
  INVALID_ENUM,
  BLANK,
  TOO_SHORT,
  TOO_LONG,
  TOO_SMALL,
  TOO_BIG,
  TOO_EARLY,
  TOO_LATE,
  CROSS_FIELD,
  DUPLICATE_FIELD,
  DUPLICATE_ITEM,
  UNKNOWN_FIELD,
  MALFORMED_JSON,
  TOO_DEEP,
  TOO_COMPLEX,
  BODY_TOO_LARGE;

  public Fault fault() {
    return new Fault(name());
  }

  /** A fault worded by a variant of this code's message. */
  public Fault fault(String variant) {
    return new Fault(key(variant));
  }

  public String key(String variant) {
    return name() + "." + variant;
  }

  /** The code for someone else's constraint: its name in upper snake case. */
  public static String named(String name) {
    return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\\W+", "_")
        .toUpperCase(Locale.ROOT);
  }
}
