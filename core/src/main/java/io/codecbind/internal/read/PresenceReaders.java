package io.codecbind.internal.read;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Fallback;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The readers that give null and an omitted value their meaning. */
final class PresenceReaders {
  private PresenceReaders() {}

  record NullOr<I>(ReaderCompiler<I> syntax, Reader<I> inner) implements Reader<I> {
    @Override
    public @Nullable Object read(I input, Faults faults) {
      return syntax.isNull(input) ? null : inner.read(input, faults);
    }

    @Override
    public @Nullable Object missing(Faults faults) {
      return inner.missing(faults);
    }
  }

  /**
   * Wraps a value in an {@code Optional}.
   *
   * @param insteadOfNull the type to ask for when null is sent; null if null is allowed
   */
  record Optionally<I>(ReaderCompiler<I> syntax, Reader<I> inner, @Nullable String insteadOfNull)
      implements Reader<I> {
    @Override
    public Object read(I input, Faults faults) {
      if (insteadOfNull != null && syntax.isNull(input)) {
        return faults.add(Mismatches.type("null", insteadOfNull, "null", null));
      }
      Object value = inner.read(input, faults);
      if (value instanceof Failed failed) {
        return new Failed(
            failed.size(),
            failed.value() == null ? null : Optional.of(failed.value()),
            () -> {
              Object draft = Failed.draft(failed);
              return draft instanceof Failed ? draft : Optional.ofNullable(draft);
            });
      }
      return Optional.ofNullable(value);
    }

    @Override
    public Object missing(Faults faults) {
      return Optional.empty();
    }
  }

  record Defaulted<I>(Reader<I> inner, Fallback fallback) implements Reader<I> {
    @Override
    public @Nullable Object read(I input, Faults faults) {
      return inner.read(input, faults);
    }

    @Override
    public @Nullable Object missing(Faults faults) {
      return fallback.get();
    }
  }
}
