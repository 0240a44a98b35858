package io.codecbind.internal.read;

import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import org.jspecify.annotations.Nullable;

/**
 * Passes a decoded value, unless it is null, through one more step: a transform, a pipe or a check.
 */
record StepReader<I>(InputFormat<I> syntax, Reader<I> inner, Reader<Object> step)
    implements Reader<I> {

  @Override
  public @Nullable Object read(I input, Faults faults) {
    Object value = inner.read(input, faults);
    int mark = faults.size();
    Object result = next(value, faults);
    if (result instanceof FailedValue) {
      PendingChecks.withdraw(value);
      faults.since(mark).stream()
          .filter(Fault::atRoot)
          .forEach(fault -> fault.value(syntax.sent(input)));
    }
    return result;
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    return next(inner.missing(faults), faults);
  }

  private @Nullable Object next(@Nullable Object value, Faults faults) {
    if (value instanceof FailedValue) {
      return FailedValue.PLAIN;
    }
    return value == null ? null : step.read(value, faults);
  }
}
