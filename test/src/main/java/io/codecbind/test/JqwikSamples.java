package io.codecbind.test;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Offers {@link Samples} to jqwik, which you add yourself. */
public final class JqwikSamples {
  private JqwikSamples() {}

  /** Valid values under jqwik's seed. They do not shrink. */
  public static <T> Arbitrary<T> arbitrary(Samples<T> samples) {
    return Arbitraries.randomValue(random -> samples.next(new Random(random.nextLong())));
  }
}
