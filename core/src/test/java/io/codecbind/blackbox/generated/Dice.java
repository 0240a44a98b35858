package io.codecbind.blackbox.generated;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    this.random = new SplittableRandom(seed);
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  String oneOf(String... options) {
    return options[below(options.length)];
  }

  <T> T oneOf(List<T> options) {
    return options.get(below(options.size()));
  }
}
