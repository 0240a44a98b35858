package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The readers that give null and an omitted value their meaning. */
final class PresenceReaders {
  private PresenceReaders() {}

  record NullOr<I>(InputFormat<I> syntax, Reader<I> inner) implements Reader<I> {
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
  record Optionally<I>(InputFormat<I> syntax, Reader<I> inner, @Nullable String insteadOfNull)
      implements Reader<I> {
    @Override
    public Object read(I input, Faults faults) {
      if (insteadOfNull != null && syntax.isNull(input)) {
        return faults.add(Mismatches.type("null", insteadOfNull, "null", null));
      }
      Object value = inner.read(input, faults);
      if (value instanceof FailedValue failed) {
        return new FailedValue(
            failed.size(),
            failed.value() == null ? null : Optional.of(failed.value()),
            parts -> {
              Object draft = parts.draft(failed);
              return draft instanceof FailedValue ? draft : Optional.ofNullable(draft);
            });
      }
      return Optional.ofNullable(value);
    }

    @Override
    public Object missing(Faults faults) {
      return Optional.empty();
    }
  }

  record Defaulted<I>(Reader<I> inner, DefaultSupplier fallback) implements Reader<I> {
    @Override
    public @Nullable Object read(I input, Faults faults) {
      return inner.read(input, faults);
    }

    @Override
    public @Nullable Object missing(Faults faults) {
      return fallback.get();
    }
  }

  /** Takes a reader of the JSON that stands in for null, if there is any. */
  record NullAs<I>(
      InputFormat<I> syntax, Reader<I> inner, Wrapper.NullAs node, @Nullable Reader<Object> standIn)
      implements Reader<I> {
    @Override
    public @Nullable Object read(I input, Faults faults) {
      return syntax.isNull(input) ? replacement(faults) : inner.read(input, faults);
    }

    @Override
    public @Nullable Object missing(Faults faults) {
      return node.alsoOmitted() ? replacement(faults) : inner.missing(faults);
    }

    private @Nullable Object replacement(Faults faults) {
      if (node.json() == Wrapper.NullAs.REFUSED) {
        return faults.add(Code.REQUIRED.fault());
      }
      return standIn == null
          ? inner.missing(faults)
          : standIn.read(requireNonNull(node.json()), faults);
    }
  }
}
