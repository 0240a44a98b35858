package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import java.util.List;
import java.util.function.Supplier;

/** Chooses among the options of a union by trying them. */
public final class Alternatives {
  private Alternatives() {}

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
      if (closest == null || distance(outcome) < distance(closest)) {
        closest = outcome;
      }
    }
    return requireNonNull(closest);
  }

  /**
   * A wrong type says that the sender meant another option, so it weighs more than a broken rule.
   */
  private static int distance(Outcome outcome) {
    return outcome.faults().all().stream()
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
