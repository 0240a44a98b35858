package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A finite number below 0. */
public record NegativeNumber(@JsonValue double value) {
  private static final Rule RULE =
      Rule.<Double>of("INVALID_NEGATIVE_NUMBER", number -> number < 0 && Double.isFinite(number))
          .keyword("exclusiveMaximum", 0);

  /** Reports any other value as INVALID_NEGATIVE_NUMBER. */
  public static final Codec<NegativeNumber> CODEC =
      Brands.number(NegativeNumber.class, RULE, NegativeNumber::new, NegativeNumber::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NegativeNumber {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
