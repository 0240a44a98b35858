package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A string, possibly empty, that neither starts nor ends with white space. */
public record TrimmedString(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of(
              "INVALID_TRIMMED_STRING",
              text ->
                  text.isEmpty()
                      || !(isSpace(text.charAt(0)) || isSpace(text.charAt(text.length() - 1))))
          .keyword("pattern", "^(?:\\S(?:[\\s\\S]*\\S)?)?$");

  /** Reports any other value as INVALID_TRIMMED_STRING. */
  public static final Codec<TrimmedString> CODEC =
      Brands.string(TrimmedString.class, RULE, TrimmedString::new, TrimmedString::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public TrimmedString {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }

  /** White space as ECMA-262 has it, so no-break spaces and the byte-order mark count. */
  private static boolean isSpace(char c) {
    return (c >= '\t' && c <= '\r') || Character.isSpaceChar(c) || c == '\uFEFF';
  }
}
