package io.codecbind.internal.check;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AsyncCheck;
import io.codecbind.internal.model.AsyncLimits;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.ChildNodes;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.PendingChecks.Question;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rules that wait in one description, and the way to decode with them. */
public final class AsyncRules {
  /** Far more than the nesting of any declaration, as each reading settles one level. */
  private static final int MAX_READINGS = 32;

  private static final Set<String> FINAL_CODES =
      Set.of(Code.MALFORMED_JSON.name(), Code.TOO_DEEP.name(), Code.TOO_COMPLEX.name());

  /** For each check, how many lie inside it, one in the other. Those are asked first. */
  private final Map<AsyncCheck, Integer> levels = new HashMap<>();

  private final AsyncLimits limits;

  public AsyncRules(Node root, AsyncLimits limits) {
    this.limits = limits;
    measure(root, new IdentityHashMap<>());
  }

  public boolean isEmpty() {
    return levels.isEmpty();
  }

  /**
   * Reads, and completes once the rules have answered. It fails if one of them fails or takes too
   * long.
   */
  public CompletableFuture<Outcome> decode(
      Supplier<Outcome> reading, @Nullable PendingChecks earlier) {
    return new Decoding(reading, earlier, Runnable::run).start();
  }

  /**
   * Like {@link #decode}, but blocks. Reading and the start of each rule stay on this thread, with
   * its transaction and its user.
   */
  public Outcome decodeBlocking(Supplier<Outcome> reading, @Nullable PendingChecks earlier) {
    BlockingQueue<Runnable> steps = new LinkedBlockingQueue<>();
    CompletableFuture<Outcome> result = new Decoding(reading, earlier, steps::add).start();
    try {
      if (!result.isDone()) {
        requireBlockingThread();
        CompletableFuture<?> unused =
            result.whenComplete((outcome, failure) -> steps.add(() -> {}));
      }
      while (!result.isDone()) {
        steps.take().run();
      }
      return result.get();
    } catch (ExecutionException e) {
      throw Casts.propagate(requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for a rule", e);
    } finally {
      result.cancel(false);
    }
  }

  /** Reactor marks the threads of its event loops with an interface. */
  private static void requireBlockingThread() {
    if (Annotations.interfaces(Thread.currentThread().getClass()).stream()
        .anyMatch(type -> type.getName().equals("reactor.core.scheduler.NonBlocking"))) {
      throw new IllegalStateException(
          "A rule that was added with refineAsync has to be waited for, and this thread must not block. For a patch, use applyToAsync");
    }
  }

  /** The number of levels of checks in a node. */
  private int measure(Node node, IdentityHashMap<Node, Integer> known) {
    Integer measured = known.putIfAbsent(node, 0);
    if (measured != null) {
      return measured;
    }
    int inside = 0;
    for (Node child : ChildNodes.of(node)) {
      inside = Math.max(inside, measure(child, known));
    }
    int own = inside;
    for (Rule rule : node instanceof Checked checked ? checked.rules() : List.<Rule>of()) {
      AsyncCheck check = AsyncCheck.of(rule);
      if (check != null) {
        levels.merge(check, inside, Math::max);
        own = inside + 1;
      }
    }
    known.put(node, own);
    return own;
  }

  /** One input on its way to an outcome. One step runs at a time, each after the one before. */
  private final class Decoding {
    private final CompletableFuture<Outcome> result = new CompletableFuture<>();
    private final Supplier<Outcome> reading;
    private final PendingChecks pending;
    private final Executor executor;
    private int readings;

    Decoding(Supplier<Outcome> reading, @Nullable PendingChecks earlier, Executor executor) {
      this.reading = reading;
      this.pending = new PendingChecks(limits.maxChecks(), earlier);
      this.executor = executor;
    }

    CompletableFuture<Outcome> start() {
      step(this::read);
      if (!result.isDone()) {
        CompletableFuture<Boolean> timer =
            new CompletableFuture<Boolean>()
                .completeOnTimeout(true, limits.timeout().toNanos(), TimeUnit.NANOSECONDS);
        CompletableFuture<?> unusedExpiry =
            timer.thenRunAsync(
                () ->
                    result.completeExceptionally(
                        new IllegalStateException(
                            "The rules that were added with refineAsync did not answer within "
                                + limits.timeout(),
                            new TimeoutException())));
        CompletableFuture<?> unusedRelease =
            result.whenComplete((outcome, failure) -> timer.cancel(false));
      }
      return result;
    }

    private void read() {
      if (++readings > MAX_READINGS) {
        throw new IllegalStateException(
            "A rule that was added with refineAsync gets another value each time that the input is read. Put it before the transform that causes this");
      }
      Outcome outcome = pending.read(reading);
      boolean last =
          outcome.faults().truncated()
              || outcome.faults().all().stream()
                  .anyMatch(fault -> FINAL_CODES.contains(fault.code()));
      TreeMap<Integer, List<Question>> open = new TreeMap<>();
      for (Question question : last ? List.<Question>of() : pending.open(outcome)) {
        open.computeIfAbsent(levels.getOrDefault(question.check, 0), level -> new ArrayList<>())
            .add(question);
      }
      ask(open.values().iterator(), outcome);
    }

    private void ask(Iterator<List<Question>> open, Outcome ifAllPass) {
      if (!open.hasNext()) {
        result.complete(ifAllPass);
        return;
      }
      new QuestionBatch(
              open.next(),
              executor,
              result,
              allPassed -> step(allPassed ? () -> ask(open, ifAllPass) : this::read))
          .start(limits.concurrency());
    }

    private void step(Runnable step) {
      try {
        step.run();
      } catch (RuntimeException | Error e) {
        result.completeExceptionally(e);
      }
    }
  }
}
