package io.codecbind.internal.rules;

/** Character classes that are ASCII-only, unlike those of {@code Character}. */
public final class AsciiSet {
  public static final String DIGITS = "0123456789";
  public static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
  public static final String ALPHANUMERIC = DIGITS + LOWER + "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  public static final AsciiSet DIGIT = new AsciiSet(DIGITS);
  public static final AsciiSet HEX = new AsciiSet(DIGITS + "abcdefABCDEF");

  private final boolean[] members = new boolean[128];

  public AsciiSet(String characters) {
    characters.chars().forEach(c -> members[c] = true);
  }

  public boolean has(char c) {
    return c < 128 && members[c];
  }

  /** The index after the run of members that starts at {@code from}. */
  public int skip(String text, int from) {
    while (from < text.length() && has(text.charAt(from))) {
      from++;
    }
    return from;
  }

  /** Whether a range is made of non-empty runs of members with one separator between each two. */
  public boolean separated(String text, int from, int to, char separator) {
    boolean open = true;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (has(c)) {
        open = false;
      } else if (c == separator && !open) {
        open = true;
      } else {
        return false;
      }
    }
    return !open;
  }
}
