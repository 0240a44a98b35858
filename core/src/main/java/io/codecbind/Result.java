package io.codecbind;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A valid value, or everything that is wrong with the input. */
public final class Result<T extends @Nullable Object> {
  private final @Nullable Object value;
  private final List<Violation> violations;
  private final boolean truncated;

  Result(Outcome outcome, FaultReporter reporter) {
    this.value = outcome.value();
    this.violations = outcome.failed() ? report(outcome.faults(), reporter) : List.of();
    this.truncated = outcome.faults().truncated();
  }

  static List<Violation> report(Faults faults, FaultReporter reporter) {
    Violation[] violations = new Violation[faults.size()];
    Arrays.setAll(violations, i -> new Violation(reporter.report(faults.all().get(i))));
    return List.of(violations);
  }

  /** Whether there is a value. */
  public boolean isValid() {
    return violations.isEmpty();
  }

  /**
   * The value.
   *
   * @throws DecodeException if the input was invalid
   */
  public T value() {
    if (!isValid()) {
      throw new DecodeException(violations, truncated, false, null);
    }
    return Casts.unchecked(value);
  }

  /** The faults, in an order that the input alone decides; empty when valid. */
  public List<Violation> violations() {
    return violations;
  }

  /** Whether decoding stopped at the limit on errors, so there may be more. */
  public boolean truncated() {
    return truncated;
  }

  @Override
  public String toString() {
    return isValid() ? "valid" : "invalid " + violations;
  }
}
