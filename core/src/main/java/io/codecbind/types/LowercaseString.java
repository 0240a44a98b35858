package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A string, possibly empty, without upper-case or title-case letters. */
public record LowercaseString(@JsonValue String value) {
  private static final Rule RULE =
      Brands.withoutLetters("INVALID_LOWERCASE_STRING", Character.UPPERCASE_LETTER)
          .keyword("pattern", "^[^\\p{Lu}\\p{Lt}]*$");

  /** Reports any other value as INVALID_LOWERCASE_STRING. */
  public static final Codec<LowercaseString> CODEC =
      Brands.string(LowercaseString.class, RULE, LowercaseString::new, LowercaseString::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public LowercaseString {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
