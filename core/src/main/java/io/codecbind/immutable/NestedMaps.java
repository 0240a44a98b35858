package io.codecbind.immutable;

import io.codecbind.internal.model.Casts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes a value at a path of keys through nested maps. Maps that are off the path are
 * shared.
 */
public final class NestedMaps {
  private NestedMaps() {}

  /** The value at a path; empty if it is absent or null. */
  public static Optional<Object> get(Map<?, ?> map, List<?> path) {
    Object value = map;
    for (Object key : path) {
      value = value instanceof Map<?, ?> level ? level.get(key) : null;
    }
    return Optional.ofNullable(value);
  }

  /** Whether the path's last key is present, even with null. */
  public static boolean has(Map<?, ?> map, List<?> path) {
    return get(map, parent(path)).orElse(null) instanceof Map<?, ?> level
        && level.containsKey(path.get(path.size() - 1));
  }

  /** With a value at a path. Missing maps are made; a value that is in the way throws. */
  public static <K> Map<K, Object> set(Map<K, ?> map, List<? extends K> path, Object value) {
    return update(map, path, old -> value);
  }

  /** Like {@link #set}, with a function of the old value. */
  public static <K> Map<K, Object> update(
      Map<K, ?> map, List<? extends K> path, Function<Optional<Object>, ?> change) {
    return at(
        map,
        parent(path),
        level -> Maps.set(level, path.get(path.size() - 1), change.apply(get(map, path))));
  }

  /** Without the path's last key. */
  public static <K> Map<K, Object> remove(Map<K, ?> map, List<? extends K> path) {
    return has(map, path)
        ? at(map, parent(path), level -> Maps.remove(level, path.get(path.size() - 1)))
        : Casts.unchecked(map);
  }

  private static <K> Map<K, Object> at(
      @Nullable Object value, List<? extends K> path, UnaryOperator<Map<K, Object>> change) {
    if (value != null && !(value instanceof Map<?, ?>)) {
      throw new IllegalArgumentException("The path leads through a value that is not a map");
    }
    Map<K, Object> level = value == null ? Map.of() : Casts.unchecked(value);
    return path.isEmpty()
        ? change.apply(level)
        : Maps.set(
            level, path.get(0), at(level.get(path.get(0)), path.subList(1, path.size()), change));
  }

  private static <K> List<K> parent(List<K> path) {
    if (path.isEmpty()) {
      throw new IllegalArgumentException("The path is empty");
    }
    return path.subList(0, path.size() - 1);
  }
}
