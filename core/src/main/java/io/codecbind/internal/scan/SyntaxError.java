package io.codecbind.internal.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first thing that keeps a text from being JSON.
 *
 * @param cause the variant of the message
 * @param path the keys and indices that were open there
 */
public record SyntaxError(String cause, int line, int column, List<Object> path) {

  /** Null if the text is one JSON document. */
  public static @Nullable SyntaxError in(String text) {
    return new SyntaxChecker(text).check();
  }
}
