package io.codecbind.spring.internal.reflect;

import org.jspecify.annotations.Nullable;

/** The one place in this module for casts that the compiler cannot check. */
public final class Casts {
  private Casts() {}

  /**
   * Trusts that a value from reflection, or from a library's raw type, is of the type that is asked
   * for.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public static <T> T unchecked(@Nullable Object value) {
    return (T) value;
  }
}
