package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A whole number from 0. */
public record NonNegativeInteger(@JsonValue int value) {
  private static final Rule RULE =
      Rule.<Integer>of("INVALID_NON_NEGATIVE_INTEGER", number -> number >= 0).keyword("minimum", 0);

  /** Reports any other value as INVALID_NON_NEGATIVE_INTEGER. */
  public static final Codec<NonNegativeInteger> CODEC =
      Brands.integer(
          NonNegativeInteger.class, RULE, NonNegativeInteger::new, NonNegativeInteger::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NonNegativeInteger {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
