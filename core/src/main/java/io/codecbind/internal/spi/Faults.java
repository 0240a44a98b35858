package io.codecbind.internal.spi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the faults of one decoding, up to a limit. */
public final class Faults {
  /** A union may throw any number of faults away, so the limit alone does not bound them. */
  private static final int COST_OF_A_FAULT = 4;

  private final int limit;
  private @Nullable WorkBudget budget;
  private List<Fault> found = List.of();
  private int size;
  private boolean truncated;

  /** For a value that no sender has chosen, and so without a budget. */
  public Faults(int limit) {
    this.limit = limit;
  }

  public Faults(int limit, WorkBudget budget) {
    this.limit = limit;
    this.budget = budget;
  }

  public WorkBudget budget() {
    if (budget == null) {
      budget = WorkBudget.unlimited();
    }
    return budget;
  }

  /** An empty collector for an attempt whose faults may be thrown away. */
  public Faults trial() {
    return new Faults(limit, budget());
  }

  /** Records a fault, and gives the result that the reader should return. */
  public FailedValue add(Fault fault) {
    budget().spend(COST_OF_A_FAULT);
    if (size >= limit) {
      truncated = true;
    } else {
      if (found.isEmpty()) {
        found = new ArrayList<>();
      }
      found.add(fault);
      size++;
    }
    return FailedValue.PLAIN;
  }

  /** Records copies of another collector's faults. */
  public FailedValue addAll(Faults other) {
    other.found.forEach(fault -> add(fault.copy()));
    truncated |= other.truncated;
    return FailedValue.PLAIN;
  }

  public int size() {
    return size;
  }

  /** The faults recorded since {@link #size()} returned {@code mark}. */
  public List<Fault> since(int mark) {
    return found.subList(mark, found.size());
  }

  public List<Fault> all() {
    return found;
  }

  /** Whether a fault was dropped. Readers then return at once, leaving the input half read. */
  public boolean truncated() {
    return truncated;
  }

  /** Notes that faults were dropped elsewhere. */
  public void truncate() {
    truncated = true;
  }
}
