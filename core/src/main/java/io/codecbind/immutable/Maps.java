package io.codecbind.immutable;

import io.codecbind.Struct;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.reflect.DeepEquality;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changed copies of maps and structs. A result is unmodifiable and keeps the order, with new keys
 * last; if it would hold the same as the input, it is the input. Keys and values may be null.
 */
public final class Maps {
  /** The entries that passed a test, and the others. */
  public record Partition<K, V>(Map<K, V> matching, Map<K, V> rest) {}

  private Maps() {}

  /** With a key set. */
  public static <K, V> Map<K, V> set(Map<K, V> map, K key, V value) {
    return changed(map, copy -> copy.put(key, value));
  }

  /** With a key set, only if it is present. */
  public static <K, V> Map<K, V> replace(Map<K, V> map, K key, V value) {
    return modify(map, key, old -> value);
  }

  /** With a key's value changed, only if it is present. */
  public static <K, V> Map<K, V> modify(Map<K, V> map, K key, UnaryOperator<V> change) {
    return changed(
        map,
        copy -> {
          if (copy.containsKey(key)) {
            copy.put(key, change.apply(copy.get(key)));
          }
        });
  }

  /** With a key's value changed, starting from a default if it is absent. */
  public static <K, V> Map<K, V> update(Map<K, V> map, K key, V absent, UnaryOperator<V> change) {
    return changed(map, copy -> copy.put(key, change.apply(copy.getOrDefault(key, absent))));
  }

  /** With a key's value, or its absence, changed; an empty result deletes the key. */
  public static <K, V> Map<K, V> update(
      Map<K, V> map, K key, Function<Optional<V>, Optional<? extends V>> change) {
    return changed(
        map,
        copy ->
            change
                .apply(Optional.ofNullable(copy.get(key)))
                .ifPresentOrElse(value -> copy.put(key, value), () -> copy.remove(key)));
  }

  /** Without a key. */
  public static <K, V> Map<K, V> remove(Map<K, V> map, K key) {
    return changed(map, copy -> copy.remove(key));
  }

  /** Without the keys that have a value. */
  public static <K, V> Map<K, V> removeValue(Map<K, V> map, V value) {
    return filter(map, (key, other) -> !Objects.equals(value, other));
  }

  /** A key's entry, if it has one, and the map without it. */
  public static <K, V> Partition<K, V> pop(Map<K, V> map, K key) {
    return partition(map, (other, value) -> Objects.equals(key, other));
  }

  /** With another map's entries, which win. */
  public static <K, V> Map<K, V> merge(Map<K, V> map, Map<? extends K, ? extends V> changes) {
    return changed(map, copy -> copy.putAll(changes));
  }

  /** Like {@link #merge(Map, Map)}, but a change that equals the marker deletes its key. */
  public static <K, V> Map<K, V> merge(
      Map<K, V> map, Map<? extends K, ? extends V> changes, @Nullable Object deleteMarker) {
    return changed(
        map,
        copy ->
            changes.forEach(
                (key, value) -> {
                  if (Objects.equals(value, deleteMarker)) {
                    copy.remove(key);
                  } else {
                    copy.put(key, value);
                  }
                }));
  }

  /** With a default for each key that is absent or null. */
  public static <K, V> Map<K, V> withDefaults(
      Map<K, V> map, Map<? extends K, ? extends V> defaults) {
    return changed(map, copy -> defaults.forEach(copy::putIfAbsent));
  }

  /** With a key renamed in its place. An entry that had the new name is dropped. */
  public static <K, V> Map<K, V> rename(Map<K, V> map, K from, K to) {
    if (Objects.equals(from, to) || !new HashSet<>(map.keySet()).contains(from)) {
      return map;
    }
    return from(
        remove(map, to).entrySet(),
        entry -> Objects.equals(entry.getKey(), from) ? to : entry.getKey(),
        Map.Entry::getValue);
  }

  /** With only these keys. */
  public static <K, V> Map<K, V> pick(Map<K, V> map, Collection<? extends K> keys) {
    return changed(map, copy -> copy.keySet().retainAll(new HashSet<>(keys)));
  }

  /** Without these keys. */
  public static <K, V> Map<K, V> omit(Map<K, V> map, Collection<? extends K> keys) {
    return changed(map, copy -> keys.forEach(copy::remove));
  }

  /** With only the entries that pass a test. */
  public static <K, V> Map<K, V> filter(Map<K, V> map, BiPredicate<? super K, ? super V> test) {
    return changed(
        map,
        copy -> copy.entrySet().removeIf(entry -> !test.test(entry.getKey(), entry.getValue())));
  }

  /** With each value changed. */
  public static <K, V, W> Map<K, W> map(
      Map<K, V> map, BiFunction<? super K, ? super V, ? extends W> change) {
    return orSame(
        map,
        from(
            map.entrySet(),
            Map.Entry::getKey,
            entry -> change.apply(entry.getKey(), entry.getValue())));
  }

  /** With each value changed, and without the keys whose result is empty. */
  public static <K, V, W> Map<K, W> filterMap(
      Map<K, V> map, BiFunction<? super K, ? super V, Optional<? extends W>> change) {
    Map<K, W> result = new LinkedHashMap<>();
    map.forEach((key, value) -> change.apply(key, value).ifPresent(next -> result.put(key, next)));
    return orSame(map, Collections.unmodifiableMap(result));
  }

  /** Splits the entries by a test. */
  public static <K, V> Partition<K, V> partition(
      Map<K, V> map, BiPredicate<? super K, ? super V> test) {
    Map<K, V> matching = filter(map, test);
    return new Partition<>(matching, omit(map, matching.keySet()));
  }

  /** The first key whose entry passes a test. */
  public static <K, V> Optional<K> findKey(Map<K, V> map, BiPredicate<? super K, ? super V> test) {
    return map.entrySet().stream()
        .filter(entry -> test.test(entry.getKey(), entry.getValue()))
        .findFirst()
        .map(Map.Entry::getKey);
  }

  /**
   * A map of items or pairs, in their order. Of items with one key, the last one's value counts.
   */
  public static <T, K, V> Map<K, V> from(
      Iterable<T> items,
      Function<? super T, ? extends K> key,
      Function<? super T, ? extends V> value) {
    Map<K, V> result = new LinkedHashMap<>();
    items.forEach(item -> result.put(key.apply(item), value.apply(item)));
    return Collections.unmodifiableMap(result);
  }

  static <K, V> Map<K, V> changed(Map<K, V> map, Consumer<Map<K, V>> change) {
    Map<K, V> copy = new LinkedHashMap<>(map);
    change.accept(copy);
    return orSame(map, Collections.unmodifiableMap(copy));
  }

  /** The input if nothing differs. A struct stays one, and so keeps its secrets out of logs. */
  private static <K, W> Map<K, W> orSame(Map<K, ?> input, Map<K, W> result) {
    if (DeepEquality.interchangeable(input, result)) {
      return Casts.unchecked(input);
    }
    return input instanceof Struct struct
        ? Casts.unchecked(NodeValues.withEntries(struct, result))
        : result;
  }
}
