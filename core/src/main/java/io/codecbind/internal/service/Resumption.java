package io.codecbind.internal.service;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.AsyncRules;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Waits without blocking, for work that is written as if it could. The work is left where it would
 * have to wait, and is run again once the outcome is there.
 */
final class Resumption<T> implements Waiting {
  private final Callable<T> work;
  private final CompletableFuture<T> result = new CompletableFuture<>();

  /** The outcome of each of the work's readings so far, in their order. */
  private final List<CompletableFuture<Outcome>> readings = new ArrayList<>();

  private int position;

  private static final class Suspended extends RuntimeException {
    Suspended() {
      super(null, null, false, false);
    }
  }

  private Resumption(Callable<T> work) {
    this.work = work;
  }

  static <T> CompletableFuture<T> of(Callable<T> work) {
    Resumption<T> resumption = new Resumption<>(work);
    resumption.run();
    return resumption.result;
  }

  @Override
  public Outcome await(AsyncRules rules, Supplier<Outcome> reading) {
    if (position == readings.size()) {
      readings.add(rules.decode(reading, null));
    }
    CompletableFuture<Outcome> next = readings.get(position++);
    if (!next.isDone()) {
      throw new Suspended();
    }
    try {
      Outcome outcome = next.join();
      // The work completes the faults in place, and may be run once more.
      Faults copies = new Faults(outcome.faults().size());
      copies.addAll(outcome.faults());
      return new Outcome(outcome.value(), copies);
    } catch (CompletionException e) {
      throw Casts.propagate(requireNonNull(e.getCause()));
    }
  }

  private void run() {
    position = 0;
    try {
      result.complete(during(work));
    } catch (Suspended waiting) {
      CompletableFuture<Outcome> last = readings.get(readings.size() - 1);
      CompletableFuture<?> unusedCancel =
          result.whenComplete((value, failure) -> last.cancel(false));
      CompletableFuture<?> unusedResume =
          last.whenComplete(
              (outcome, failure) -> {
                if (!result.isDone()) {
                  run();
                }
              });
    } catch (Exception | Error e) {
      result.completeExceptionally(e);
    }
  }
}
