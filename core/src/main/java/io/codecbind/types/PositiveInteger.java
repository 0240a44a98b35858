package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A whole number from 1. */
public record PositiveInteger(@JsonValue int value) {
  private static final Rule RULE =
      Rule.<Integer>of("INVALID_POSITIVE_INTEGER", number -> number > 0).keyword("minimum", 1);

  /** Reports any other value as INVALID_POSITIVE_INTEGER. */
  public static final Codec<PositiveInteger> CODEC =
      Brands.integer(PositiveInteger.class, RULE, PositiveInteger::new, PositiveInteger::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public PositiveInteger {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
