package io.codecbind.internal.model;

/** Bounds on the work that one input can cause. */
public record Limits(
    long maxBodySize, int maxDepth, int maxErrors, int maxNumberDigits, int maxIndexGap) {
  public static final Limits DEFAULT = new Limits(10L << 20, 200, 100, 1000, 10_000);

  public Limits {
    if (maxBodySize < 1
        || maxDepth < 1
        || maxErrors < 1
        || maxNumberDigits < 1
        || maxIndexGap < 0) {
      throw new IllegalArgumentException("Limits must be positive; only the index gap may be zero");
    }
  }
}
