package io.codecbind.internal.read;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one value from some kind of input. A reader that records a fault returns a {@link
 * FailedValue}.
 *
 * @param <I> the input, positioned at the value
 */
@FunctionalInterface
public interface Reader<I> {

  @Nullable Object read(I input, Faults faults);

  /** The result when the value was not sent. */
  default @Nullable Object missing(Faults faults) {
    return faults.add(Code.REQUIRED.fault());
  }
}
