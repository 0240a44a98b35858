package io.codecbind.internal.model;

/**
 * A range in which a rule certainly holds: of a string's length, or of a number. Readers merge
 * spans, and so pass most values with two comparisons. Outside its span a rule is asked as usual.
 *
 * @param visible whether a string must also start with a visible ASCII character
 */
public record Span(long min, long max, boolean visible) {
  public static final Span ALL = new Span(Long.MIN_VALUE, Long.MAX_VALUE, false);

  public Span and(Span other) {
    return new Span(
        /* min= */ Math.max(min, other.min),
        /* max= */ Math.min(max, other.max),
        visible || other.visible);
  }
}
