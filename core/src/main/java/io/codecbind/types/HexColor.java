package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.AsciiSet;
import java.util.List;

/** A colour as {@code #} and 3, 4, 6 or 8 hex digits. */
public record HexColor(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_HEX_COLOR", HexColor::isValid)
          .keyword("pattern", "^#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$")
          .keyword("examples", List.of("#ff8800"));

  /** Reports any other value as INVALID_HEX_COLOR. */
  public static final Codec<HexColor> CODEC =
      Brands.of(HexColor.class, Codecs.string(), RULE, HexColor::new, HexColor::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public HexColor {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }

  private static boolean isValid(String text) {
    int digits = text.length() - 1;
    return (digits == 3 || digits == 4 || digits == 6 || digits == 8)
        && text.startsWith("#")
        && AsciiSet.HEX.skip(text, 1) == text.length();
  }
}
