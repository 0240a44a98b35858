package io.codecbind.internal.model;

import tools.jackson.core.JsonGenerator;

/**
 * What a mapper decides only when it sees an instance: by its subclass, a filter or a writer of its
 * own.
 */
public interface InstanceWriter {
  /** Whether the struct's fields say all about instances of a class. */
  boolean plain(Class<?> type);

  /**
   * Writes the whole value and returns true, if the instance's class has a serializer of its own.
   */
  boolean replace(Object instance, JsonGenerator out);

  /** Writes a field or leaves it out. {@code own} writes it as the codec does. */
  void write(Object instance, Field field, JsonGenerator out, Runnable own);

  /** Writes the properties that no field stands for. */
  void finish(Object instance, JsonGenerator out);
}
