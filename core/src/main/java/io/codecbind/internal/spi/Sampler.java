package io.codecbind.internal.spi;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Draws JSON for a codec, as maps, lists and scalars. Not thread-safe. */
public interface Sampler {
  /**
   * JSON with one change. Changes at the same field of the declaration have the same {@code place}.
   */
  record Mutation(String place, @Nullable Object json) {}

  /** Makes text for regular expressions, which takes a library that only tests have. */
  @FunctionalInterface
  interface Patterns {
    /** Null for a pattern that cannot be read. */
    @Nullable String matching(String regex, int repetitions, Random random);
  }

  /** Valid JSON. Its paths start with {@code name}, which is empty for a body or a whole source. */
  @Nullable Object draw(String name, Random random);

  /**
   * Changes valid JSON in one place at a time, in the ways that are likely to break one rule there.
   */
  List<Mutation> mutations(@Nullable Object valid, Random random);

  /** Whether a path without indices, such as {@code items[].sku}, leads anywhere. */
  boolean hasPath(String name, String path);
}
