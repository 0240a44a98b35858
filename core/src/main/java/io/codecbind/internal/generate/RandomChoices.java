package io.codecbind.internal.generate;

import java.util.List;
import java.util.Random;

/** Random choices that lean towards the edges. */
record RandomChoices(Random random) {
  /** A greater upper bound is not tried, since the value would be unwieldy. */
  private static final int LARGEST_EDGE = 2000;

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  <V> V pick(List<V> options) {
    return options.get(random.nextInt(options.size()));
  }

  /** A count between two bounds: often one of them, else up to {@code spread} above the lower. */
  int count(int least, int most, int spread) {
    if (most <= least || oneIn(4)) {
      return least;
    }
    return most <= LARGEST_EDGE && oneIn(3)
        ? most
        : least + random.nextInt(Math.min(most - least, spread) + 1);
  }
}
