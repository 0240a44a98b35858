package io.codecbind.internal.spi;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The work that one input may cause beyond being read once. Whatever can grow faster than the input
 * pays from it first. A unit is about as much as reading one byte.
 */
public final class WorkBudget {
  /** What even the smallest input may spend. */
  private static final long ALLOWANCE = 8_000_000;

  /** The budget of the decoding that is waiting, on this thread, for a mapper or a setter. */
  private static final ThreadLocal<WorkBudget> LENT = new ThreadLocal<>();

  private final int factor;
  private final LongSupplier size;
  private long earned;
  private long limit = ALLOWANCE;
  private long spent;

  /**
   * The input's size is asked for only once the allowance is spent, and may have grown by the next
   * time.
   */
  public WorkBudget(int factor, LongSupplier size) {
    this.factor = factor;
    this.size = size;
  }

  /** For work on values that no sender has chosen. */
  public static WorkBudget unlimited() {
    return new WorkBudget(1, () -> Long.MAX_VALUE / 2);
  }

  /** The budget that {@link #lend} has passed on; null if there is none. */
  public static @Nullable WorkBudget lent() {
    return LENT.get();
  }

  /**
   * Runs code that cannot be handed a budget, such as a mapper, so that what it calls in turn draws
   * on this one.
   */
  public <T extends @Nullable Object> T lend(Supplier<T> code) {
    if (LENT.get() != null) {
      return code.get();
    }
    LENT.set(this);
    try {
      return code.get();
    } finally {
      LENT.remove();
    }
  }

  /** Throws an {@link DecodeAbortedException} if that is more than is left. */
  public void spend(long units) {
    spent += units;
    if (spent > limit) {
      limit =
          ALLOWANCE
              + earned
              + (long) Math.min(Long.MAX_VALUE / 2.0, (double) factor * size.getAsLong());
      if (spent > limit) {
        throw new DecodeAbortedException(Code.TOO_COMPLEX.fault("budget"), null);
      }
    }
  }

  /** Makes room for work that stored data causes, rather than the input. */
  public void earn(long units) {
    earned += units;
  }

  public long spent() {
    return spent;
  }
}
