package io.codecbind.internal.spi;

import org.jspecify.annotations.Nullable;

/** Supplies the value of an omitted field. */
@FunctionalInterface
public interface Fallback {
  /** The fallback of a field that is merely nullable, which schemas do not show as a default. */
  Fallback NULL = () -> null;

  /** Stands for a key that a struct does not have. */
  Object NOTHING = new Object();

  /** The fallback of a partial struct's field. */
  Fallback ABSENT = () -> NOTHING;

  @Nullable Object get();

  /** Whether the value is the same each time, so that a schema can show it. */
  default boolean constant() {
    return true;
  }

  static Fallback of(@Nullable Object value) {
    return value == null ? NULL : () -> value;
  }
}
