package io.codecbind.internal.model;

import org.jspecify.annotations.Nullable;

/** Supplies the value of an omitted field. */
@FunctionalInterface
public interface Fallback {
  /** The fallback of a field that is merely nullable, which schemas do not show as a default. */
  Fallback NULL = () -> null;

  @Nullable Object get();

  static Fallback of(@Nullable Object value) {
    return value == null ? NULL : () -> value;
  }
}
