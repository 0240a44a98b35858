package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The end of one decoding: a value, or faults. */
public record Outcome(@Nullable Object value, Faults faults) {

  public static Outcome of(Fault fault) {
    return of(List.of(fault));
  }

  public static Outcome of(List<Fault> found) {
    Faults faults = new Faults(found.size());
    found.forEach(faults::add);
    return new Outcome(Failed.PLAIN, faults);
  }

  public static Outcome valid(@Nullable Object value) {
    return new Outcome(value, new Faults(0));
  }

  public boolean failed() {
    return value instanceof Failed;
  }

  /**
   * The value, or as much of it as could be built in spite of its faults; null if nothing could.
   */
  public @Nullable Object draft(Failed.Parts parts) {
    try {
      Object draft = parts.draft(value);
      return draft instanceof Failed ? null : draft;
    } catch (RuntimeException reliesOnConstraints) {
      // A constructor or a setter may count on valid values. The faults that are known stand.
      return null;
    }
  }

  /** Hands the outcome of a trial to the decoding that made it. */
  public @Nullable Object deliver(Faults target) {
    return failed() ? target.addAll(faults) : value;
  }

  /**
   * Tries readers in order, each on a fresh input. If all fail, the one with the fewest faults
   * counts.
   */
  public static <I> Outcome firstAccepted(
      List<Reader<I>> readers, Supplier<I> input, Faults faults) {
    Outcome closest = null;
    for (Reader<I> reader : readers) {
      Faults trial = faults.trial();
      Outcome outcome = new Outcome(reader.read(input.get(), trial), trial);
      if (!outcome.failed()) {
        return outcome;
      }
      if (closest == null || outcome.distance() < closest.distance()) {
        closest = outcome;
      }
    }
    return requireNonNull(closest);
  }

  /**
   * A wrong type says that the sender meant another option, so it weighs more than a broken rule.
   */
  private int distance() {
    return faults.all().stream()
        .mapToInt(
            fault ->
                fault.is(Code.INVALID_TYPE)
                        || fault.is(Code.REQUIRED)
                        || fault.is(Code.INVALID_ENUM)
                    ? 2
                    : 1)
        .sum();
  }
}
