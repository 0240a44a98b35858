package io.codecbind.internal.spi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ends decoding with one fault that replaces all others. */
public final class DecodeAbortedException extends RuntimeException {
  private final transient Fault fault;

  public DecodeAbortedException(Fault fault, @Nullable Throwable cause) {
    super(fault.code(), cause, false, false);
    this.fault = fault;
  }

  public static DecodeAbortedException tooDeep(int maxDepth) {
    return new DecodeAbortedException(Code.TOO_DEEP.fault().params(Map.of("max", maxDepth)), null);
  }

  public Fault fault() {
    return fault;
  }
}
