package io.codecbind.bench.fuzz;

import io.codecbind.Codec;
import io.codecbind.Result;

/** What must hold for any input. */
final class Laws {
  private Laws() {}

  /** A refusal is worded; an accepted value is valid, and survives being written and read. */
  static <T> void check(Codec<T> codec, Result<T> result) {
    if (!result.isValid()) {
      require(
          result.violations().stream().noneMatch(violation -> violation.message().isBlank()),
          result);
      return;
    }
    String written = codec.encode(result.value());
    require(codec.validate(result.value()).isValid(), written);
    require(codec.encode(codec.decodeOrThrow(written)).equals(written), written);
  }

  static void require(boolean holds, Object about) {
    if (!holds) {
      throw new AssertionError(about);
    }
  }
}
