package io.codecbind.internal.check;

import io.codecbind.internal.spi.WorkBudget;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Remembers what was made of a place in the input, so that nested unions do not try it again and
 * again. The latest results are all at hand, and older ones only if they were costly.
 */
public final class AttemptCache<V> {
  private static final int RECENT = 1024;
  private static final int WORTH_KEEPING = 2048;
  private static final int COST_OF_AN_ENTRY = 256;
  private static final int COST_OF_A_KEPT_FAULT = 128;

  private final Map<Object, V> kept = new HashMap<>();
  private final Map<Object, V> recent = new LinkedHashMap<>();
  private final WorkBudget budget;
  private final ToIntFunction<V> faults;

  /** The part of the work so far that no repeated attempt would do again. */
  private long saved;

  /** Takes a way to count the faults in a result. */
  public AttemptCache(WorkBudget budget, ToIntFunction<V> faults) {
    this.budget = budget;
    this.faults = faults;
  }

  public V once(Object key, Supplier<V> attempt) {
    V result = recent.getOrDefault(key, kept.get(key));
    if (result != null) {
      return result;
    }
    long before = budget.spent() - saved;
    result = attempt.get();
    if (budget.spent() - saved - before >= WORTH_KEEPING) {
      budget.spend(COST_OF_AN_ENTRY + (long) COST_OF_A_KEPT_FAULT * faults.applyAsInt(result));
      kept.put(key, result);
      saved = budget.spent() - before;
    } else if (recent.put(key, result) == null && recent.size() > RECENT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return result;
  }
}
