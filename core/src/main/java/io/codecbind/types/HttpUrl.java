package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Addresses;
import java.util.List;

/** An absolute http or https URL with a host, in ASCII. */
public record HttpUrl(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_URL", Addresses::httpUrl)
          .keyword("format", "uri")
          .keyword("pattern", "^[Hh][Tt][Tt][Pp][Ss]?://[^/?#]")
          .keyword("examples", List.of("https://example.com"));

  /** Reports any other value as INVALID_URL. */
  public static final Codec<HttpUrl> CODEC =
      Brands.string(HttpUrl.class, RULE, HttpUrl::new, HttpUrl::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public HttpUrl {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
