package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A number from 0 to 100. */
public record Percentage(@JsonValue double value) {
  private static final Rule RULE =
      Rule.<Double>of("INVALID_PERCENTAGE", number -> number >= 0 && number <= 100)
          .param("min", 0)
          .param("max", 100)
          .keyword("minimum", 0)
          .keyword("maximum", 100);

  /** Reports any other value as INVALID_PERCENTAGE. */
  public static final Codec<Percentage> CODEC =
      Brands.number(Percentage.class, RULE, Percentage::new, Percentage::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Percentage {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
