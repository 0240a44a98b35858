package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A finite number that is 0 or more. */
public record NonNegativeNumber(@JsonValue double value) {
  private static final Rule RULE =
      Rule.<Double>of(
              "INVALID_NON_NEGATIVE_NUMBER", number -> number >= 0 && Double.isFinite(number))
          .keyword("minimum", 0);

  /** Reports any other value as INVALID_NON_NEGATIVE_NUMBER. */
  public static final Codec<NonNegativeNumber> CODEC =
      Brands.number(
          NonNegativeNumber.class, RULE, NonNegativeNumber::new, NonNegativeNumber::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NonNegativeNumber {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
