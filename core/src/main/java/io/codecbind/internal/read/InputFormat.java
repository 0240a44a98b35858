package io.codecbind.internal.read;

import io.codecbind.internal.model.Node;
import org.jspecify.annotations.Nullable;

/**
 * What the readers of wrappers have to know about a kind of input. The defaults are for a Java
 * value that has been made already.
 */
public interface InputFormat<I> {
  /** Compiles a reader that takes a Java value as its input, for the far side of a pipe. */
  Reader<Object> fromValue(Node node);

  default boolean isNull(I input) {
    return false;
  }

  /** The scalar that was just read, as the client sent it. */
  default @Nullable Object sent(I input) {
    return null;
  }
}
