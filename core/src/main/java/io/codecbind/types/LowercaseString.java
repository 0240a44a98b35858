package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A string, possibly empty, without upper-case or title-case letters. */
public record LowercaseString(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of(
              "INVALID_LOWERCASE_STRING",
              text ->
                  text.codePoints()
                      .map(Character::getType)
                      .noneMatch(
                          type ->
                              type == Character.UPPERCASE_LETTER
                                  || type == Character.TITLECASE_LETTER))
          .keyword("pattern", "^[^\\p{Lu}\\p{Lt}]*$");

  /** Reports any other value as INVALID_LOWERCASE_STRING. */
  public static final Codec<LowercaseString> CODEC =
      Brands.of(
          LowercaseString.class,
          Codecs.string(),
          RULE,
          LowercaseString::new,
          LowercaseString::value);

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
