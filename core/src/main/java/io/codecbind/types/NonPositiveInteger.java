package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A whole number up to 0. */
public record NonPositiveInteger(@JsonValue int value) {
  private static final Rule RULE =
      Rule.<Integer>of("INVALID_NON_POSITIVE_INTEGER", number -> number <= 0).keyword("maximum", 0);

  /** Reports any other value as INVALID_NON_POSITIVE_INTEGER. */
  public static final Codec<NonPositiveInteger> CODEC =
      Brands.integer(
          NonPositiveInteger.class, RULE, NonPositiveInteger::new, NonPositiveInteger::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NonPositiveInteger {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
