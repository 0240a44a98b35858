package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A finite number above 0. */
public record PositiveNumber(@JsonValue double value) {
  private static final Rule RULE =
      Rule.<Double>of("INVALID_POSITIVE_NUMBER", number -> number > 0 && Double.isFinite(number))
          .keyword("exclusiveMinimum", 0);

  /** Reports any other value as INVALID_POSITIVE_NUMBER. */
  public static final Codec<PositiveNumber> CODEC =
      Brands.number(PositiveNumber.class, RULE, PositiveNumber::new, PositiveNumber::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public PositiveNumber {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
