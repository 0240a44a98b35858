package io.codecbind.internal.fault;

import org.jspecify.annotations.Nullable;

/** A fault as the client reads it, and the fault itself so that it can be worded again. */
public record Report(
    Fault fault,
    String field,
    String message,
    @Nullable Object value,
    @Nullable String suggestion) {

  public String pointer() {
    return Path.pointer(fault.segments(), Reporter::cut);
  }
}
