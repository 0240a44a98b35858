package io.codecbind.internal.read;

import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rewords the faults of a value, leaving those of its parts alone. */
record WordedReader<I>(Reader<I> inner, Consumer<Fault> reword) implements Reader<I> {

  @Override
  public @Nullable Object read(I input, Faults faults) {
    int mark = faults.size();
    return reworded(inner.read(input, faults), mark, faults);
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    int mark = faults.size();
    return reworded(inner.missing(faults), mark, faults);
  }

  private @Nullable Object reworded(@Nullable Object result, int mark, Faults faults) {
    if (result instanceof FailedValue) {
      faults.since(mark).stream().filter(Fault::atRoot).forEach(reword);
    }
    return result;
  }
}
