package io.codecbind.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A range in which a rule certainly holds: of a string's length, or of a number. Readers merge
 * spans, and so pass most values with two comparisons. Outside its span a rule is asked as usual.
 *
 * @param visible whether a string must also start with a character that is no white space
 * @param text a test without side effects that a string must also pass
 */
public record AcceptedRange(long min, long max, boolean visible, @Nullable TextTest text) {
  public static final AcceptedRange ALL = new AcceptedRange(Long.MIN_VALUE, Long.MAX_VALUE, false);

  private static final int FIRST_WIDE_SPACE = 0x1680;

  public AcceptedRange(long min, long max, boolean visible) {
    this(min, max, visible, null);
  }

  /** All strings that pass a test. */
  public static AcceptedRange of(TextTest text) {
    return new AcceptedRange(Long.MIN_VALUE, Long.MAX_VALUE, false, text);
  }

  public AcceptedRange and(AcceptedRange other) {
    return new AcceptedRange(
        /* min= */ Math.max(min, other.min),
        /* max= */ Math.min(max, other.max),
        visible || other.visible,
        text == null ? other.text : other.text == null ? text : both(text, other.text));
  }

  private static TextTest both(TextTest one, TextTest other) {
    return string -> one.test(string) && other.test(string);
  }

  public boolean admits(String string) {
    return fits(string.length(), string.isEmpty() ? 0 : string.charAt(0))
        && (text == null || text.test(string));
  }

  public boolean admits(byte[] ascii, int from, int to) {
    return fits(to - from, from == to ? 0 : ascii[from])
        && (text == null || text.test(ascii, from, to));
  }

  private boolean fits(int length, int first) {
    return length >= min
        && length <= max
        && (!visible
            || (length > 0
                && first > ' '
                && (first < FIRST_WIDE_SPACE || !Character.isWhitespace(first))));
  }
}
