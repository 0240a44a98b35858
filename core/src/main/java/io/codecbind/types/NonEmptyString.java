package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A string of at least one character, which may be a space. */
public record NonEmptyString(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_NON_EMPTY_STRING", text -> !text.isEmpty()).keyword("minLength", 1);

  /** Reports any other value as INVALID_NON_EMPTY_STRING. */
  public static final Codec<NonEmptyString> CODEC =
      Brands.string(NonEmptyString.class, RULE, NonEmptyString::new, NonEmptyString::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public NonEmptyString {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
