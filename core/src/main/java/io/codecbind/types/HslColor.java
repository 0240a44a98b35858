package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import java.util.List;

/** A colour as in {@code hsl(120,50%,50%)} or {@code hsla(120, 50%, 50%, 0.5)}. */
public record HslColor(@JsonValue String value) {
  private static final String HUE = "(?:360|(?:3[0-5]|[12][0-9]|[1-9])?[0-9](?:\\.[0-9]+)?)";
  private static final String PERCENT = "(?:100|[1-9]?[0-9](?:\\.[0-9]+)?)%";
  private static final Rule RULE =
      Brands.matching("INVALID_HSL_COLOR", Brands.colour("hsl", HUE, PERCENT))
          .keyword("examples", List.of("hsl(120,50%,50%)"));

  /** Reports any other value as INVALID_HSL_COLOR. */
  public static final Codec<HslColor> CODEC =
      Brands.string(HslColor.class, RULE, HslColor::new, HslColor::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public HslColor {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
