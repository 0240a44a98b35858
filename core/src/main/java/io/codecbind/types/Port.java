package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A TCP or UDP port, 0 to 65535. */
public record Port(@JsonValue int value) {
  private static final Rule RULE =
      Rule.<Integer>of("INVALID_PORT", port -> port >= 0 && port <= 65_535)
          .param("min", 0)
          .param("max", 65_535)
          .keyword("minimum", 0)
          .keyword("maximum", 65_535);

  /** Reports any other value as INVALID_PORT. */
  public static final Codec<Port> CODEC = Brands.integer(Port.class, RULE, Port::new, Port::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Port {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
