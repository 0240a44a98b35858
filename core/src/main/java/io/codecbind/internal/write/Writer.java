package io.codecbind.internal.write;

import io.codecbind.internal.spi.Code;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes one non-null value. */
@FunctionalInterface
public interface Writer {
  /** As deep as Jackson's generators go by default. A value that contains itself ends here. */
  int MAX_DEPTH = 500;

  /** Takes the number of containers that are open around the value. */
  void write(Object value, JsonGenerator out, int depth);

  default void writeNullable(@Nullable Object value, JsonGenerator out, int depth) {
    if (value == null) {
      out.writeNull();
    } else {
      write(value, out, depth);
    }
  }

  static void checkDepth(int depth) {
    if (depth >= MAX_DEPTH) {
      throw new UnwritableValueException(
          Code.TOO_DEEP.fault().params(Map.of("max", MAX_DEPTH)),
          "it contains itself or is nested too deeply");
    }
  }
}
