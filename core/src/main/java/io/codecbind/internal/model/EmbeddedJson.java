package io.codecbind.internal.model;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses the JSON in a string. The readers of JSON know this step, and read the document in place
 * instead, under the limits of the one around it.
 *
 * @param document makes a {@code String} or a {@code byte[]} of the text
 * @param parse makes maps, lists and scalars of that, for other kinds of input
 */
public record EmbeddedJson(Function<String, Object> document, Mapping parse) implements Mapping {

  @Override
  public @Nullable Object apply(Object text) {
    return parse.apply(document.apply((String) text));
  }
}
