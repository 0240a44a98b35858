package io.codecbind.internal.spi;

import org.jspecify.annotations.Nullable;

/** Supplies the value of an omitted field. */
@FunctionalInterface
public interface DefaultSupplier {
  /** The fallback of a field that is merely nullable, which schemas do not show as a default. */
  DefaultSupplier NULL = () -> null;

  /** Stands for a key that a struct does not have. */
  Object NOTHING = new Object();

  /** The fallback of a partial struct's field. */
  DefaultSupplier ABSENT = () -> NOTHING;

  @Nullable Object get();

  /** Whether the value is the same each time, so that a schema can show it. */
  default boolean constant() {
    return true;
  }

  /** Whether it is only for a constructor, so that a class keeps its own value instead. */
  default boolean yieldsToInstance() {
    return false;
  }

  /** Whether a value only says that the key was left out, so that no rule is about it. */
  default boolean standsForOmission(@Nullable Object value) {
    return false;
  }

  static DefaultSupplier of(@Nullable Object value) {
    return value == null ? NULL : () -> value;
  }
}
