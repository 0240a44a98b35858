package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import java.util.List;

/** A latitude and a longitude in decimal degrees, as in {@code 48.85,2.35}. */
public record LatLong(@JsonValue String value) {
  private static final String LATITUDE = "[-+]?(?:90(?:\\.0+)?|[1-8]?[0-9](?:\\.[0-9]+)?)";
  private static final String LONGITUDE =
      "[-+]?(?:180(?:\\.0+)?|(?:1[0-7]|[1-9])?[0-9](?:\\.[0-9]+)?)";
  private static final Rule RULE =
      Brands.matching("INVALID_LAT_LONG", LATITUDE + ", ?" + LONGITUDE)
          .keyword("examples", List.of("48.85,2.35"));

  /** Reports any other value as INVALID_LAT_LONG. */
  public static final Codec<LatLong> CODEC =
      Brands.string(LatLong.class, RULE, LatLong::new, LatLong::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public LatLong {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
