package io.codecbind.internal.model;

import io.codecbind.internal.spi.WorkBudget;
import java.util.function.LongSupplier;

/** Bounds on the work that one input can cause. */
public record Limits(
    long maxBodySize,
    int maxDepth,
    int maxErrors,
    int maxNumberDigits,
    int maxIndexGap,
    int maxWorkFactor,
    AsyncLimits async) {
  public static final Limits DEFAULT =
      new Limits(10L << 20, 200, 100, 1000, 10_000, 16, AsyncLimits.DEFAULT);

  public Limits {
    if (maxBodySize < 1
        || maxDepth < 1
        || maxErrors < 1
        || maxNumberDigits < 1
        || maxIndexGap < 0
        || maxWorkFactor < 1) {
      throw new IllegalArgumentException("Limits must be positive; only the index gap may be zero");
    }
  }

  /** The budget of an input of some bytes; with less than zero, that of the largest body. */
  public WorkBudget budget(LongSupplier size) {
    return new WorkBudget(
        maxWorkFactor,
        () -> {
          long known = size.getAsLong();
          return known < 0 ? maxBodySize : known;
        });
  }
}
