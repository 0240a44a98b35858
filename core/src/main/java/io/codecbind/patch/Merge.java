package io.codecbind.patch;

import io.codecbind.Codec;
import io.codecbind.Result;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.patch.ValueMerger;
import io.codecbind.internal.service.CodecInternals;

/**
 * Merges two values by their codec, such as a user's settings over the defaults. Objects merge
 * field by field and maps key by key, lists are joined, and null or an empty {@code Optional} gives
 * way. Where both have a scalar, a value type, a converted value or different variants of a union,
 * one of them wins. The result is validated, and neither argument is changed.
 */
public final class Merge {
  private Merge() {}

  /** Merges, and keeps the first value where they conflict. */
  public static <T> Result<T> firstWins(Codec<T> codec, T first, T last) {
    return merge(codec, first, last, true);
  }

  /** Merges, and keeps the last value where they conflict. */
  public static <T> Result<T> lastWins(Codec<T> codec, T first, T last) {
    return merge(codec, first, last, false);
  }

  private static <T> Result<T> merge(Codec<T> codec, T first, T last, boolean firstWins) {
    return codec.validate(
        Casts.unchecked(
            ValueMerger.merge(CodecInternals.program(codec).node(), first, last, firstWins)));
  }
}
