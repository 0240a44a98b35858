package io.codecbind.internal.check;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Faults for input that has the wrong shape. */
public final class Mismatches {
  private Mismatches() {}

  /** An INVALID_TYPE, whose suggestion is chosen by {@code variant} if that is not empty. */
  public static Fault type(
      String variant, String expected, String received, @Nullable Object sent) {
    boolean document =
        (expected.contains("object") || expected.contains("array")) && echo(sent) == null;
    Fault fault = variant.isEmpty() ? Code.INVALID_TYPE.fault() : Code.INVALID_TYPE.fault(variant);
    return fault
        .expected(expected)
        .arguments(Map.of("received", received))
        .value(document ? null : sent);
  }

  /**
   * What was sent, unless it is an object or an array that was encoded twice, and so has its
   * secrets in a string.
   */
  public static @Nullable Object echo(@Nullable Object sent) {
    return sent instanceof String text
            && (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("["))
        ? null
        : sent;
  }

  public static Fault notOneOf(Set<?> allowed, @Nullable Object sent) {
    return Code.INVALID_ENUM.fault().params(Map.of("allowed", List.copyOf(allowed))).echo(sent);
  }

  public static Fault tupleSize(int sent, int wanted) {
    return sent < wanted
        ? Code.TOO_SHORT.fault("items").params(Map.of("min", wanted))
        : Code.TOO_LONG.fault("items").params(Map.of("max", wanted));
  }
}
