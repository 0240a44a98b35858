package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import java.util.List;

/** A colour as in {@code rgb(255,0,10)} or {@code rgba(255, 0, 10, 0.5)}. */
public record RgbColor(@JsonValue String value) {
  private static final String CHANNEL = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
  private static final Rule RULE =
      Brands.matching("INVALID_RGB_COLOR", Brands.colour("rgb", CHANNEL, CHANNEL))
          .keyword("examples", List.of("rgb(255,0,10)"));

  /** Reports any other value as INVALID_RGB_COLOR. */
  public static final Codec<RgbColor> CODEC =
      Brands.string(RgbColor.class, RULE, RgbColor::new, RgbColor::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public RgbColor {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
