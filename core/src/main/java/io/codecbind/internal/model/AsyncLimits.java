package io.codecbind.internal.model;

import java.time.Duration;

/**
 * Bounds on the rules that wait, for one input.
 *
 * @param maxChecks the most values that are asked about
 * @param concurrency the most answers that are awaited at a time
 * @param timeout the time for all answers together
 */
public record AsyncLimits(int maxChecks, int concurrency, Duration timeout) {
  public static final AsyncLimits DEFAULT = new AsyncLimits(1000, 8, Duration.ofSeconds(10));

  public AsyncLimits {
    if (maxChecks < 1 || concurrency < 1 || timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("The limits on rules that wait must be positive");
    }
  }
}
