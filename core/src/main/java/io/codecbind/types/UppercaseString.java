package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A string, possibly empty, without lower-case or title-case letters. */
public record UppercaseString(@JsonValue String value) {
  private static final Rule RULE =
      Brands.withoutLetters("INVALID_UPPERCASE_STRING", Character.LOWERCASE_LETTER)
          .keyword("pattern", "^[^\\p{Ll}\\p{Lt}]*$");

  /** Reports any other value as INVALID_UPPERCASE_STRING. */
  public static final Codec<UppercaseString> CODEC =
      Brands.string(UppercaseString.class, RULE, UppercaseString::new, UppercaseString::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public UppercaseString {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
