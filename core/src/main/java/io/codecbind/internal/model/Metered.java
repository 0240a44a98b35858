package io.codecbind.internal.model;

import io.codecbind.internal.spi.Budget;
import org.jspecify.annotations.Nullable;

/** A step whose work a sender can make grow, and which therefore pays from the input's budget. */
@FunctionalInterface
public interface Metered<R extends @Nullable Object> extends Mapping {

  R apply(Object value, Budget budget);

  @Override
  default R apply(Object value) {
    return apply(value, Budget.unlimited());
  }

  /** Applies any mapping, with the budget if it takes one. */
  static @Nullable Object apply(Mapping mapping, Object value, Budget budget) {
    return mapping instanceof Metered<?> metered
        ? metered.apply(value, budget)
        : mapping.apply(value);
  }
}
