package io.codecbind.internal.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Recognises JSON's numbers in text that is not being scanned, such as a key. */
public final class NumberSyntax {
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?");

  private NumberSyntax() {}

  /** The token of the JSON number that a text spells; null if it spells none. */
  public static @Nullable JsonToken token(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return null;
    }
    return number.start(1) < 0 && number.start(2) < 0
        ? JsonToken.VALUE_NUMBER_INT
        : JsonToken.VALUE_NUMBER_FLOAT;
  }
}
