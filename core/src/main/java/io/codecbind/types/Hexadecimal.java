package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import java.util.List;

/** One or more hex digits, after an optional {@code 0x}. */
public record Hexadecimal(@JsonValue String value) {
  private static final Rule RULE =
      Brands.matching("INVALID_HEXADECIMAL", "(?:0[xX])?[0-9a-fA-F]+")
          .keyword("examples", List.of("c0ffee"));

  /** Reports any other value as INVALID_HEXADECIMAL. */
  public static final Codec<Hexadecimal> CODEC =
      Brands.string(Hexadecimal.class, RULE, Hexadecimal::new, Hexadecimal::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Hexadecimal {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
