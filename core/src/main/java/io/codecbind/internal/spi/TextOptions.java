package io.codecbind.internal.spi;

import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How one source of named text behaves.
 *
 * @param coerce whether text may stand for numbers and booleans, and is tidied first
 * @param plusIsSpace whether the sender's {@code +} arrives as a space
 * @param ignoreCase whether names match in any letter case
 * @param ignored the top-level names that a strict record does not report; null for all, at any
 *     level
 * @param files the uploaded files, by the texts that stand for them
 */
public record TextOptions(
    boolean coerce,
    boolean plusIsSpace,
    boolean ignoreCase,
    @Nullable Predicate<String> ignored,
    Map<String, Object> files) {
  public TextOptions(
      boolean coerce,
      boolean plusIsSpace,
      boolean ignoreCase,
      @Nullable Predicate<String> ignored) {
    this(coerce, plusIsSpace, ignoreCase, ignored, Map.of());
  }

  public TextOptions with(Map<String, Object> uploaded) {
    return new TextOptions(coerce, plusIsSpace, ignoreCase, ignored, uploaded);
  }
}
