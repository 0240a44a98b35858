package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A whole number below 0. */
public record NegativeInteger(@JsonValue int value) {
  private static final Rule RULE =
      Rule.<Integer>of("INVALID_NEGATIVE_INTEGER", number -> number < 0).keyword("maximum", -1);

  /** Reports any other value as INVALID_NEGATIVE_INTEGER. */
  public static final Codec<NegativeInteger> CODEC =
      Brands.integer(NegativeInteger.class, RULE, NegativeInteger::new, NegativeInteger::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NegativeInteger {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
