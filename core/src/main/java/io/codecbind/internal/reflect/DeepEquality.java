package io.codecbind.internal.reflect;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Tells whether two values hold the same, without trusting an application's {@code equals}, which
 * may look at an id alone.
 */
public final class DeepEquality {
  private final boolean entersClasses;
  private final IdentityHashMap<Object, Object> assumed = new IdentityHashMap<>();

  private DeepEquality(boolean entersClasses) {
    this.entersClasses = entersClasses;
  }

  /**
   * Whether either could stand for the other for good. Two instances of a class cannot, since one
   * may change.
   */
  public static boolean interchangeable(@Nullable Object one, @Nullable Object other) {
    return new DeepEquality(false).same(one, other);
  }

  /**
   * Like {@link #alike(Object, Object)}, for parts that may lead back to two owners which count as
   * one.
   */
  public static boolean alike(
      @Nullable Object one, @Nullable Object other, Object owner, Object otherOwner) {
    DeepEquality sameness = new DeepEquality(true);
    sameness.assumed.put(owner, otherOwner);
    return sameness.same(one, other);
  }

  /** Whether they have the same state at present. */
  public static boolean alike(@Nullable Object one, @Nullable Object other) {
    return new DeepEquality(true).same(one, other);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean same(@Nullable Object one, @Nullable Object other) {
    if (one == other || (one != null && other != null && assumed.get(one) == other)) {
      return true;
    } else if (one == null || other == null || !kind(one).equals(kind(other))) {
      return false;
    }
    List<@Nullable Object> parts = ObjectParts.of(one);
    List<@Nullable Object> others = ObjectParts.of(other);
    if (parts == null || others == null) {
      return (DtoDescriptor.ofPlatform(one.getClass()) || one instanceof JsonNode)
          && !LazyLoading.isPending(other)
          && Objects.deepEquals(one, other);
    } else if (parts.size() != others.size()
        || (!entersClasses && ObjectParts.isMutableObject(one))) {
      return false;
    }
    // A value that contains itself is the same there if it is everywhere else.
    assumed.put(one, other);
    boolean same = inOrder(parts, others) || inAnyOrder(one, other);
    if (!same) {
      assumed.remove(one);
    }
    return same;
  }

  private boolean inOrder(List<@Nullable Object> parts, List<@Nullable Object> others) {
    for (int i = 0; i < parts.size(); i++) {
      if (!same(parts.get(i), others.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean inAnyOrder(Object one, Object other) {
    if (one instanceof Set<?> set) {
      Map<@Nullable Object, @Nullable Object> counterparts = new HashMap<>();
      ((Set<?>) other).forEach(item -> counterparts.put(item, item));
      return set.stream()
          .allMatch(item -> counterparts.containsKey(item) && same(item, counterparts.get(item)));
    } else if (one instanceof Map<?, ?> map) {
      Map<?, ?> counterparts = new HashMap<>((Map<?, ?>) other);
      return !Arrays.equals(map.keySet().toArray(), ((Map<?, ?>) other).keySet().toArray())
          && inAnyOrder(map.keySet(), counterparts.keySet())
          && map.entrySet().stream()
              .allMatch(entry -> same(entry.getValue(), counterparts.get(entry.getKey())));
    }
    return false;
  }

  private static Class<?> kind(Object value) {
    return value instanceof Set<?>
        ? Set.class
        : value instanceof Collection<?>
            ? Collection.class
            : value instanceof Map<?, ?> ? Map.class : value.getClass();
  }
}
