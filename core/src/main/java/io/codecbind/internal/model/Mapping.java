package io.codecbind.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function between the untyped values that interpreters pass around. */
@FunctionalInterface
public interface Mapping {
  @Nullable Object apply(Object value);

  static <T> Mapping of(Function<T, ?> function) {
    requireNonNull(function, "function");
    return value -> function.apply(Casts.<T>unchecked(value));
  }
}
