package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import java.util.List;

/** Text of ASCII characters only, possibly none. */
public record Ascii(@JsonValue String value) {
  private static final Rule RULE =
      Brands.matching("INVALID_ASCII", "[\\x00-\\x7F]*").keyword("examples", List.of("plain text"));

  /** Reports any other value as INVALID_ASCII. */
  public static final Codec<Ascii> CODEC =
      Brands.string(Ascii.class, RULE, Ascii::new, Ascii::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Ascii {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
