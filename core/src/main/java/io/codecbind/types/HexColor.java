package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import java.util.List;

/** A colour as {@code #} and 3, 4, 6 or 8 hex digits. */
public record HexColor(@JsonValue String value) {
  private static final Rule RULE =
      Brands.matching("INVALID_HEX_COLOR", "#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})")
          .keyword("examples", List.of("#ff8800"));

  /** Reports any other value as INVALID_HEX_COLOR. */
  public static final Codec<HexColor> CODEC =
      Brands.string(HexColor.class, RULE, HexColor::new, HexColor::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public HexColor {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
