package io.codecbind.internal.model;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A range in which a rule certainly holds: of a string's length, or of a number. Readers merge
 * spans, and so pass most values with two comparisons. Outside its span a rule is asked as usual.
 *
 * @param visible whether a string must also start with a visible ASCII character
 * @param text a test without side effects that a string must also pass
 */
public record Span(long min, long max, boolean visible, @Nullable Predicate<String> text) {
  public static final Span ALL = new Span(Long.MIN_VALUE, Long.MAX_VALUE, false);

  public Span(long min, long max, boolean visible) {
    this(min, max, visible, null);
  }

  /** All strings that pass a test. */
  public static Span of(Predicate<String> text) {
    return new Span(Long.MIN_VALUE, Long.MAX_VALUE, false, text);
  }

  public Span and(Span other) {
    return new Span(
        /* min= */ Math.max(min, other.min),
        /* max= */ Math.min(max, other.max),
        visible || other.visible,
        text == null ? other.text : other.text == null ? text : text.and(other.text));
  }
}
