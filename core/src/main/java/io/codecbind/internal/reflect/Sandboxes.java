package io.codecbind.internal.reflect;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.WorkBudget;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain Sandbox sandboxes} of one patch. A small patch can make many transforms run on
 * much stored data, so they pay for what they copy.
 */
public final class Sandboxes {
  private static final int COST_OF_A_PART = 8;

  /** How often the largest stored value may be copied for free. */
  private static final int FREE_COPIES = 16;

  private final WorkBudget budget;
  private final Set<Object> immutable = Collections.newSetFromMap(new IdentityHashMap<>());
  private long largest;

  public Sandboxes(WorkBudget budget) {
    this.budget = budget;
  }

  /** What some code makes of a copy of a value. */
  public @Nullable Object apply(Mapping code, Object value) {
    Sandbox sandbox = new Sandbox(value, immutable);
    Object result = sandbox.run(code);
    budget.earn((long) COST_OF_A_PART * FREE_COPIES * Math.max(0, sandbox.work() - largest));
    largest = Math.max(largest, sandbox.work());
    budget.spend(COST_OF_A_PART * sandbox.work());
    return result;
  }
}
