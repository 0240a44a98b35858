package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.AsciiSet;
import java.util.List;

/**
 * A phone number: 7 to 15 digits, an optional leading {@code +}, and spaces and {@code -().} as it
 * was typed. It cannot start with a space, which in a URL is a plus sign that was lost.
 */
public record Phone(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_PHONE", Phone::isValid)
          .keyword("pattern", "^(?! )\\+?(?:[-(). ]*\\d){7,15}[-(). ]*$")
          .keyword("examples", List.of("+44 20 7946 0958"));

  /** Reports any other value as INVALID_PHONE. */
  public static final Codec<Phone> CODEC =
      Brands.string(Phone.class, RULE, Phone::new, Phone::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Phone {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }

  private static boolean isValid(String text) {
    int digits = 0;
    for (int i = text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
      if (AsciiSet.DIGIT.has(text.charAt(i))) {
        digits++;
      } else if ("-(). ".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return digits >= 7 && digits <= 15 && !text.startsWith(" ");
  }
}
