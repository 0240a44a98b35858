package io.codecbind.internal.rules;

import io.codecbind.internal.model.Rule;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text that lets a regular expression read it only so often, which ends runaway backtracking. */
final class MeteredText implements CharSequence {
  private static final long BASE_READS = 10_000;
  private static final long READS_PER_CHARACTER = 20;

  /**
   * Everyday patterns backtrack a good deal, so the start of a text may be read ten times as often.
   */
  private static final int GENEROUS_LENGTH = 10_000;

  private final String text;
  private long reads;

  private MeteredText(String text) {
    this.text = text;
    this.reads =
        BASE_READS
            + READS_PER_CHARACTER * (text.length() + 9L * Math.min(text.length(), GENEROUS_LENGTH));
  }

  /** Runs a matcher over the text, or throws {@link Rule.GaveUp}. */
  static boolean test(Pattern pattern, String text, Predicate<Matcher> how) {
    try {
      return how.test(pattern.matcher(new MeteredText(text)));
    } catch (StackOverflowError tooDeep) {
      // The JDK's matcher recurses once for each repetition of a group.
      throw new Rule.GaveUp();
    }
  }

  @Override
  public char charAt(int index) {
    if (--reads < 0) {
      throw new Rule.GaveUp();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
