package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Formats;

/**
 * Padded base64 in the standard alphabet, kept as text. Declare {@code byte[]} to get the bytes.
 */
public record Base64String(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_BASE64", Formats::isBase64)
          .keyword("format", "byte")
          .keyword("pattern", "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$");

  /** Reports any other value as INVALID_BASE64. */
  public static final Codec<Base64String> CODEC =
      Brands.string(Base64String.class, RULE, Base64String::new, Base64String::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Base64String {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
