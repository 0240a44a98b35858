package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Rules;
import java.util.List;

/** Base64 in the URL-safe alphabet, with or without padding, kept as text. */
public record Base64Url(@JsonValue String value) {
  private static final Rule RULE = Rules.base64Url().keyword("examples", List.of("aGk_"));

  /** Reports any other value as INVALID_BASE64_URL. */
  public static final Codec<Base64Url> CODEC =
      Brands.string(Base64Url.class, RULE, Base64Url::new, Base64Url::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Base64Url {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
