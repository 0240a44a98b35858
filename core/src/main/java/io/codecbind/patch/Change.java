package io.codecbind.patch;

import org.jspecify.annotations.Nullable;

/** What a {@link Patch} says about one field. */
public sealed interface Change<V extends @Nullable Object> {

  /** The field was not sent, and keeps its value. */
  record Omitted<V>() implements Change<V> {}

  /** Null was sent. */
  record Cleared<V>() implements Change<V> {}

  /** A whole value was sent, and this is what it decodes to. */
  record Replaced<V>(V value) implements Change<V> {
    /** Holds no value, since it may be a secret. */
    @Override
    public String toString() {
      return "Replaced[***]";
    }
  }

  /** An object was sent for a record, a map or a list, so the result depends on the old value. */
  record Merged<V>(Patch<V> patch) implements Change<V> {}
}
