package io.codecbind.internal.model;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;

/** Has a mapper read and write the values of one type or property. */
public interface JacksonBridge {
  /** Throws what Jackson, or the application's code, throws. */
  @Nullable Object read(JsonNode json);

  void write(Object value, JsonGenerator out);

  /** The type, if its JSON follows from its members as a reader of classes would assume. */
  default @Nullable Class<?> conventionalType() {
    return null;
  }

  /** Whether it is for any value, which a codec then writes by that value's own class. */
  default boolean untyped() {
    return false;
  }

  /** Why Jackson could never read a value; null if it can. */
  default @Nullable String unreadable() {
    return null;
  }
}
