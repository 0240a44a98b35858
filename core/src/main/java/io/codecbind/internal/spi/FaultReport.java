package io.codecbind.internal.spi;

import org.jspecify.annotations.Nullable;

/** A fault as the client reads it, and the fault itself so that it can be worded again. */
public record FaultReport(
    Fault fault,
    String field,
    String message,
    @Nullable Object value,
    @Nullable String suggestion) {

  /** The most characters of the input that are shown. */
  public static final int MAX_ECHO = 100;

  public String pointer() {
    return Path.pointer(fault.segments(), FaultReport::cut);
  }

  /** The start of a text, as far as it is shown. */
  public static String cut(String text) {
    return cut(text, MAX_ECHO);
  }

  /** At most so many code points of a text. */
  public static String cut(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int end = 0;
    for (int count = 0; count < most && end < text.length(); count++) {
      end += Character.charCount(text.codePointAt(end));
    }
    return text.substring(0, end);
  }
}
