package io.codecbind.spring.internal.errors;

import io.codecbind.DecodeException;
import org.jspecify.annotations.Nullable;

/** Is told of each refused request, whoever answers it. */
@FunctionalInterface
public interface DecodeExceptionListener {

  /** Takes the pattern that the request matched; null if there is none. */
  void refused(String method, @Nullable String route, DecodeException failure);
}
