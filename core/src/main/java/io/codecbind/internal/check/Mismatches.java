package io.codecbind.internal.check;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Fault;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Faults for input that has the wrong shape. */
public final class Mismatches {
  private Mismatches() {}

  /** An INVALID_TYPE, whose suggestion is chosen by {@code variant} if that is not empty. */
  public static Fault type(
      String variant, String expected, String received, @Nullable Object sent) {
    // An object or array that was encoded twice arrives as a string, with its secrets inside.
    boolean document =
        (expected.contains("object") || expected.contains("array"))
            && sent instanceof String text
            && (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("["));
    Fault fault = variant.isEmpty() ? Code.INVALID_TYPE.fault() : Code.INVALID_TYPE.fault(variant);
    return fault
        .expected(expected)
        .arguments(Map.of("received", received))
        .value(document ? null : sent);
  }

  public static Fault tupleSize(int sent, int wanted) {
    return sent < wanted
        ? Code.TOO_SHORT.fault("items").params(Map.of("min", wanted))
        : Code.TOO_LONG.fault("items").params(Map.of("max", wanted));
  }
}
