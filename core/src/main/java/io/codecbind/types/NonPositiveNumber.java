package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A finite number that is 0 or less. */
public record NonPositiveNumber(@JsonValue double value) {
  private static final Rule RULE =
      Rule.<Double>of(
              "INVALID_NON_POSITIVE_NUMBER", number -> number <= 0 && Double.isFinite(number))
          .keyword("maximum", 0);

  /** Reports any other value as INVALID_NON_POSITIVE_NUMBER. */
  public static final Codec<NonPositiveNumber> CODEC =
      Brands.number(
          NonPositiveNumber.class, RULE, NonPositiveNumber::new, NonPositiveNumber::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NonPositiveNumber {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
