package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.Sensitive;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.AsciiSet;

/**
 * Text in the shape of a JSON Web Token: three base64url parts, the last possibly empty. Nothing is
 * verified.
 */
@Sensitive
public record Jwt(@JsonValue String value) {
  private static final AsciiSet BASE64_URL = new AsciiSet(AsciiSet.ALPHANUMERIC + "-_");
  private static final Rule RULE =
      Rule.<String>of("INVALID_JWT", Jwt::isValid)
          .keyword("pattern", "^[\\w-]+\\.[\\w-]+\\.[\\w-]*$");

  /** Reports any other value as INVALID_JWT. */
  public static final Codec<Jwt> CODEC = Brands.string(Jwt.class, RULE, Jwt::new, Jwt::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Jwt {
    RULE.require(value);
  }

  /** A mask, so that the token stays out of logs. */
  @Override
  public String toString() {
    return "Jwt[***]";
  }

  private static boolean isValid(String text) {
    int header = BASE64_URL.skip(text, 0);
    int payload = BASE64_URL.skip(text, header + 1);
    return header > 0
        && text.startsWith(".", header)
        && payload > header + 1
        && text.startsWith(".", payload)
        && BASE64_URL.skip(text, payload + 1) == text.length();
  }
}
