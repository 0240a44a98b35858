package io.codecbind.internal.model;

import java.util.Locale;

/** The kinds of JSON value, null aside, under their JSON Schema names. */
public enum JsonType {
  STRING,
  INTEGER,
  NUMBER,
  BOOLEAN,
  ARRAY,
  OBJECT;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The type of a string, number or boolean. */
  public static JsonType ofScalar(Object value) {
    if (value instanceof Number number) {
      return NumberKind.decimal(number).stripTrailingZeros().scale() <= 0 ? INTEGER : NUMBER;
    }
    return value instanceof Boolean ? BOOLEAN : STRING;
  }

  /** This type as a parser sees it, which does not tell integers from other numbers. */
  public JsonType broad() {
    return this == INTEGER ? NUMBER : this;
  }

  public boolean scalar() {
    return this != ARRAY && this != OBJECT;
  }

  @Override
  public String toString() {
    return label;
  }
}
