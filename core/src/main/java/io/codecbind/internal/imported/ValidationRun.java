package io.codecbind.internal.imported;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.AttemptCache;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.WorkBudget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One validation of a tree against an imported schema. */
final class ValidationRun {
  /** More than any response lists; it bounds the work on input that is wrong all over. */
  private static final int MAX_FAULTS = 1000;

  private static final int COST_OF_A_STEP = 2;
  private static final int COST_OF_A_FAULT = 4;

  /** Schemas within schemas that any thread's stack has room for. */
  private static final int SHALLOW = 200;

  private static final int DEEP = 100_000;
  private static final long DEEP_STACK = 256L << 20;

  final WorkBudget budget;
  private final AttemptCache<List<Fault>> verdicts;
  private final Set<Object> secrets = new HashSet<>();
  private final int maxNesting;
  private int nesting;
  private boolean gaveUp;
  private boolean cutShort;

  /** A reference and a value, which is not compared by its content. */
  private record Visit(Assertion assertion, JsonNode value) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Visit that && assertion == that.assertion && value == that.value;
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(assertion) + System.identityHashCode(value);
    }
  }

  private static final class TooNested extends RuntimeException {
    TooNested() {
      super(null, null, false, false);
    }
  }

  private ValidationRun(WorkBudget budget, int maxNesting) {
    this.budget = budget;
    this.verdicts = new AttemptCache<>(budget, List::size);
    this.maxNesting = maxNesting;
  }

  /**
   * Each level of the input may pass through any number of schemas, so deep input gets a thread
   * with a large stack.
   */
  static List<Fault> validate(Assertion root, JsonNode tree, WorkBudget budget) {
    try {
      return new ValidationRun(budget, SHALLOW).verdict(root, tree);
    } catch (TooNested deep) {
      try {
        return CompletableFuture.supplyAsync(
                () -> new ValidationRun(budget, DEEP).verdict(root, tree),
                task -> new Thread(null, task, "codecbind-deep-schema", DEEP_STACK).start())
            .join();
      } catch (CompletionException e) {
        if (e.getCause() instanceof TooNested) {
          return List.of(Code.TOO_COMPLEX.fault("budget"));
        }
        throw Casts.propagate(requireNonNullElse(e.getCause(), e));
      }
    }
  }

  private List<Fault> verdict(Assertion root, JsonNode tree) {
    List<Fault> faults = faults(root, tree);
    // Under "not" or "oneOf", a pattern that gave up would count in the input's favour.
    if (faults.isEmpty() && gaveUp) {
      faults.add(Code.TOO_COMPLEX.fault());
    }
    faults.stream()
        .filter(fault -> secrets.contains(fault.value()) || cutShort)
        .forEach(Fault::conceal);
    return faults;
  }

  /** Applies one schema, or one of its keywords. */
  void check(Assertion assertion, JsonNode value, List<Fault> faults) {
    if (++nesting > maxNesting) {
      throw new TooNested();
    }
    int mark = faults.size();
    assertion.check(value, this, faults);
    budget.spend(COST_OF_A_STEP + (faults.size() > mark ? COST_OF_A_FAULT : 0));
    nesting--;
  }

  List<Fault> faults(Assertion assertion, JsonNode value) {
    List<Fault> faults = new ArrayList<>();
    assertion.check(value, this, faults);
    return faults;
  }

  void checkPart(Assertion assertion, JsonNode part, Object segment, List<Fault> faults) {
    int mark = faults.size();
    if (mark >= MAX_FAULTS) {
      cutShort = true;
      return;
    }
    assertion.check(part, this, faults);
    for (Fault fault : faults.subList(mark, faults.size())) {
      (segment instanceof String name && SecretNames.matches(name) ? fault.conceal() : fault)
          .under(segment);
    }
  }

  /** Remembers a reference's verdict on a value, so that nested unions stay linear. */
  void checkOnce(Assertion assertion, JsonNode value, List<Fault> faults) {
    for (Fault fault : verdicts.once(new Visit(assertion, value), () -> faults(assertion, value))) {
      budget.spend(COST_OF_A_FAULT);
      faults.add(fault.copy());
    }
  }

  /** Keeps a value out of all faults, whichever part of the schema finds them. */
  void conceal(JsonNode value) {
    Optional.ofNullable(ScalarAssertions.scalar(value)).ifPresent(secrets::add);
    value.forEach(this::conceal);
  }

  void gaveUp() {
    gaveUp = true;
  }
}
