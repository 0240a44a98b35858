package io.codecbind;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Names a field by a reference to its accessor: {@code Reset::email}, {@code User::getName}. A
 * lambda is not one.
 */
@FunctionalInterface
public interface Accessor<T, V extends @Nullable Object> extends Serializable {

  /** The field's value. */
  V get(T owner);
}
