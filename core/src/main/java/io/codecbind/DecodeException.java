package io.codecbind;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.report.FaultReporter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Input was invalid. The exception's message names places and codes, and never holds input. */
public final class DecodeException extends RuntimeException {
  private static final int MAX_NAMED = 10;

  private final transient List<Violation> violations;
  private final boolean truncated;
  private final boolean blamesCaller;
  private final transient @Nullable FaultReporter reporter;

  DecodeException(
      List<Violation> violations,
      boolean truncated,
      boolean blamesCaller,
      @Nullable FaultReporter reporter) {
    // A refused request is routine, and where it was refused tells nobody anything.
    super(null, null, true, !blamesCaller);
    this.violations = violations;
    this.truncated = truncated;
    this.blamesCaller = blamesCaller;
    this.reporter = reporter;
  }

  DecodeException wordedBy(FaultReporter other, boolean again) {
    if (other.equals(reporter) && !again) {
      return this;
    }
    return new DecodeException(
        violations().stream()
            .map(violation -> new Violation(other.report(violation.fault())))
            .toList(),
        truncated,
        blamesCaller,
        other);
  }

  /** What is wrong; never empty. */
  public List<Violation> violations() {
    return requireNonNullElse(violations, List.of());
  }

  /** Whether decoding stopped at the limit on errors, so there may be more. */
  public boolean truncated() {
    return truncated;
  }

  /**
   * Whether the input was the current request's, so that the answer is a 400. False for other
   * input, such as an upstream service's reply.
   */
  public boolean blamesCaller() {
    return blamesCaller;
  }

  @Override
  public String getMessage() {
    String more = truncated || violations().size() > MAX_NAMED ? ", …" : "";
    return violations().stream()
        .limit(MAX_NAMED)
        .map(Violation::toString)
        .collect(Collectors.joining(", ", "Validation failed: ", more));
  }
}
