package io.codecbind.internal.model;

import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** The one place where descriptions, which hold plain objects, meet the types of the API. */
public final class Casts {
  private Casts() {}

  /** Trusts that a codec's description yields the codec's type, which may be a nullable one. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public static <T> T unchecked(@Nullable Object value) {
    return (T) value;
  }

  /**
   * Lets an exception from user code propagate as it is, through a method handle's {@code
   * Throwable}.
   */
  public static RuntimeException propagate(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException unchecked
        ? unchecked
        : new UndeclaredThrowableException(failure);
  }
}
