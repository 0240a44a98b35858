package io.codecbind.internal.spi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ends decoding with one fault that replaces all others. */
public final class Abort extends RuntimeException {
  private final transient Fault fault;

  public Abort(Fault fault, @Nullable Throwable cause) {
    super(fault.code(), cause, false, false);
    this.fault = fault;
  }

  public static Abort tooDeep(int maxDepth) {
    return new Abort(Code.TOO_DEEP.fault().params(Map.of("max", maxDepth)), null);
  }

  public Fault fault() {
    return fault;
  }
}
