package io.codecbind.internal.spi;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What could be read of a value. Nothing in it is made up. */
public sealed interface PartialValue {
  /** Nothing of it could be read. */
  PartialValue LOST = new Lost();

  /** The type of {@link #LOST}. */
  record Lost() implements PartialValue {}

  /** All of it could be read. */
  record Whole(@Nullable Object value) implements PartialValue {}

  /**
   * An object that has a fault inside.
   *
   * @param instance has been given the whole properties; null if only a constructor or a builder
   *     takes them
   * @param properties by their Java names, with those that were left out if it is known what they
   *     would hold
   * @param unset those that the instance has not been given, though they are whole
   */
  record Bean(
      Class<?> type,
      @Nullable Object instance,
      Map<String, PartialValue> properties,
      Set<String> unset)
      implements PartialValue {}

  /**
   * A collection, an array or a map that has a fault inside. Its keys are a map's own, or null for
   * positions.
   */
  record Container(Class<?> type, List<PartialValue> elements, @Nullable List<Key> keys)
      implements PartialValue {}

  /** A map's key, as it was sent and as it was read. */
  record Key(String text, PartialValue read) {}
}
