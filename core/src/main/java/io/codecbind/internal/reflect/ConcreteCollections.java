package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.BudgetedMapping;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/**
 * Copies a decoded list, set or map into the JDK's collection that was declared, as Jackson chooses
 * it.
 */
public final class ConcreteCollections {
  private static final Map<Class<?>, Supplier<Collection<Object>>> COLLECTIONS =
      Map.ofEntries(
          Map.entry(ArrayList.class, ArrayList::new),
          Map.entry(LinkedList.class, ConcreteCollections::linked),
          Map.entry(Queue.class, ConcreteCollections::linked),
          Map.entry(Deque.class, ConcreteCollections::linked),
          Map.entry(ArrayDeque.class, ArrayDeque::new),
          Map.entry(CopyOnWriteArrayList.class, CopyOnWriteArrayList::new),
          Map.entry(HashSet.class, LinkedHashSet::new),
          Map.entry(LinkedHashSet.class, LinkedHashSet::new),
          Map.entry(SortedSet.class, TreeSet::new),
          Map.entry(NavigableSet.class, TreeSet::new),
          Map.entry(TreeSet.class, TreeSet::new));

  private static final Map<Class<?>, Supplier<Map<Object, Object>>> MAPS =
      Map.of(
          HashMap.class,
          LinkedHashMap::new,
          LinkedHashMap.class,
          LinkedHashMap::new,
          SortedMap.class,
          TreeMap::new,
          NavigableMap.class,
          TreeMap::new,
          TreeMap.class,
          TreeMap::new,
          ConcurrentMap.class,
          ConcurrentHashMap::new,
          ConcurrentHashMap.class,
          ConcurrentHashMap::new);

  private static final int COST_OF_A_COLLISION = 2;

  /**
   * A step that changes only the class of a collection, as opposed to an application's transform.
   */
  public interface Copier extends BudgetedMapping<Object> {}

  private ConcreteCollections() {}

  public static boolean covers(Class<?> type) {
    return COLLECTIONS.containsKey(type)
        || MAPS.containsKey(type)
        || type == EnumSet.class
        || type == EnumMap.class;
  }

  /**
   * Refuses, with an {@code IllegalArgumentException}, a null or an unordered value that the
   * collection cannot hold.
   */
  public static Copier copier(TypeUse type) {
    Class<?> raw = type.raw();
    Class<?> key = type.argument(0).raw();
    return (decoded, budget) -> {
      if (Set.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)) {
        budget.spend(
            COST_OF_A_COLLISION
                * collisions(
                    decoded instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) decoded));
      }
      try {
        if (decoded instanceof Map<?, ?> entries) {
          Map<Object, Object> map =
              raw == EnumMap.class
                  ? Casts.unchecked(enumMap(Casts.unchecked(key)))
                  : requireNonNull(MAPS.get(raw)).get();
          map.putAll(entries);
          return map;
        }
        Collection<Object> items =
            raw == EnumSet.class
                ? Casts.unchecked(enumSet(Casts.unchecked(key)))
                : requireNonNull(COLLECTIONS.get(raw)).get();
        items.addAll((Collection<?>) decoded);
        if (items.size() < ((Collection<?>) decoded).size()) {
          throw new IllegalArgumentException("Two elements are the same in the set's order");
        }
        return items;
      } catch (ClassCastException | NullPointerException e) {
        throw new IllegalArgumentException(e);
      }
    };
  }

  /** The pairs of keys that a JDK hash table can tell apart only by {@code equals}. */
  private static long collisions(Collection<?> keys) {
    int[] hashes =
        keys.stream()
            .filter(key -> key != null && !(key instanceof Comparable<?>))
            .mapToInt(Object::hashCode)
            .sorted()
            .toArray();
    long pairs = 0;
    for (int i = 1, run = 0; i < hashes.length; i++) {
      run = hashes[i] == hashes[i - 1] ? run + 1 : 0;
      pairs += run;
    }
    return pairs;
  }

  @SuppressWarnings("JdkObsolete") // Jackson's choice, and it holds nulls.
  private static Collection<Object> linked() {
    return new LinkedList<>();
  }

  private static <E extends Enum<E>> Object enumSet(Class<E> type) {
    return EnumSet.noneOf(type);
  }

  private static <E extends Enum<E>> Object enumMap(Class<E> type) {
    return new EnumMap<E, Object>(type);
  }
}
