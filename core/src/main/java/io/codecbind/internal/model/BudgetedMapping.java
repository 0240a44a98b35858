package io.codecbind.internal.model;

import io.codecbind.internal.spi.WorkBudget;
import org.jspecify.annotations.Nullable;

/** A step whose work a sender can make grow, and which therefore pays from the input's budget. */
@FunctionalInterface
public interface BudgetedMapping<R extends @Nullable Object> extends Mapping {

  R apply(Object value, WorkBudget budget);

  @Override
  default R apply(Object value) {
    return apply(value, WorkBudget.unlimited());
  }

  /** Applies any mapping, with the budget if it takes one. */
  static @Nullable Object apply(Mapping mapping, Object value, WorkBudget budget) {
    return mapping instanceof BudgetedMapping<?> metered
        ? metered.apply(value, budget)
        : mapping.apply(value);
  }
}
