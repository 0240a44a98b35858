package io.codecbind.internal.write;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import java.util.List;

/** A value that JSON cannot hold, with the path to it. */
public final class UnwritableValueException extends IllegalArgumentException {
  private static final int MAX_SEGMENTS = 12;

  private final transient Fault fault;
  private final String reason;

  UnwritableValueException(Fault fault, String reason) {
    this.fault = fault;
    this.reason = reason;
  }

  UnwritableValueException(String reason) {
    this(Code.INVALID_VALUE.fault(), reason);
  }

  UnwritableValueException under(Object segment) {
    fault.under(segment);
    return this;
  }

  public Fault fault() {
    return fault;
  }

  @Override
  public String getMessage() {
    List<Object> segments = fault.segments();
    String field =
        Path.field(segments.subList(0, Math.min(segments.size(), MAX_SEGMENTS)), key -> "*");
    return "Cannot encode " + field + (segments.size() > MAX_SEGMENTS ? "…" : "") + ": " + reason;
  }
}
