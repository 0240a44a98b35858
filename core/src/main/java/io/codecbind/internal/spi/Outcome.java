package io.codecbind.internal.spi;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The end of one decoding: a value, or faults. */
public record Outcome(@Nullable Object value, Faults faults) {

  public static Outcome of(Fault fault) {
    return of(List.of(fault));
  }

  public static Outcome of(List<Fault> found) {
    Faults faults = new Faults(found.size());
    found.forEach(faults::add);
    return new Outcome(FailedValue.PLAIN, faults);
  }

  public static Outcome of(Faults faults) {
    return new Outcome(FailedValue.PLAIN, faults);
  }

  public static Outcome tooLarge(long maxBytes) {
    return of(Code.BODY_TOO_LARGE.fault().params(Map.of("max", maxBytes)));
  }

  public static Outcome valid(@Nullable Object value) {
    return new Outcome(value, new Faults(0));
  }

  public boolean failed() {
    return value instanceof FailedValue;
  }

  /** The same value with these faults, which may be none of its own. */
  public Outcome refused(List<Fault> found) {
    return new Outcome(failed() ? value : new FailedValue(-1, value), of(found).faults());
  }

  /** The value, if all its parts could be read and only rules were broken; else null. */
  public @Nullable Object wellFormedValue() {
    return draft(FailedValue.Parts.ALL);
  }

  /** As much of the value as could be built in spite of its faults; null if nothing could. */
  public @Nullable Object partialValue() {
    return draft(FailedValue.Parts.CONSTRUCTED);
  }

  private @Nullable Object draft(FailedValue.Parts parts) {
    try {
      Object draft = parts.draft(value);
      return draft instanceof FailedValue ? null : draft;
    } catch (RuntimeException reliesOnConstraints) {
      // A constructor or a setter may count on valid values. The faults that are known stand.
      return null;
    }
  }

  /** Hands the outcome of a trial to the decoding that made it. */
  public @Nullable Object deliver(Faults target) {
    return failed() ? target.addAll(faults) : value;
  }
}
