package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Addresses;

/**
 * An email address: a dot-atom local part of up to 64 characters and a dotted host name, 254 in
 * all.
 */
public record Email(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_EMAIL", Addresses::email)
          .keyword("format", "email")
          .keyword("maxLength", 254);

  /** Reports any other value as INVALID_EMAIL. */
  public static final Codec<Email> CODEC =
      Brands.string(Email.class, RULE, Email::new, Email::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Email {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
