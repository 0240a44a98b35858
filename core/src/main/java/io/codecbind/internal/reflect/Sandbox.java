package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.spi.WorkBudget;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Runs an application's code, such as a setter or a transform, on a copy of an object, so that it
 * cannot harm the original. Whatever it has left as it was is then the original again, so that a
 * kept entity stays the managed instance.
 */
final class Sandbox {
  /**
   * Deeper than a setter reaches, and not so deep that a field which holds a service brings the
   * whole application along.
   */
  private static final int LEVELS = 4;

  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> settled = new IdentityHashMap<>();
  private final Object original;
  private final Object twin;

  /** Values in which nothing can be changed, at any depth. */
  private final Set<Object> immutable;

  private long work;

  Sandbox(Object original, Set<Object> immutable) {
    this.immutable = immutable;
    this.original = original;
    this.twin = requireNonNull(copy(original, LEVELS));
  }

  @Nullable Object run(Mapping code) {
    return result(code.apply(twin));
  }

  /** The number of parts that were copied or compared. */
  long work() {
    return work;
  }

  /** What some code makes of copies of an instance and of its changed values. */
  static Object change(
      Object old,
      @Nullable Object[] values,
      BitSet changed,
      BiFunction<Object, @Nullable Object[], Object> code) {
    Sandbox sandbox = new Sandbox(old, Collections.newSetFromMap(new IdentityHashMap<>()));
    @Nullable Object[] copied = values.clone();
    changed.stream()
        .forEach(
            index ->
                copied[index] = sandbox.copy(SetterCreator.mutable(values[index]), LEVELS - 1));
    Object result = requireNonNull(sandbox.result(code.apply(sandbox.twin, copied)));
    // Each element of a list may lead back to all the others.
    Optional.ofNullable(WorkBudget.lent()).ifPresent(budget -> budget.spend(sandbox.work));
    return result;
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object copy(@Nullable Object value, int levels) {
    work++;
    if (value == null || isConstant(value)) {
      return value;
    } else if (copies.containsKey(value)) {
      return copies.get(value);
    }
    Object copy =
        levels == 0
            ? value
            : LazyLoading.isPending(value)
                ? copyOfPending(value, levels)
                : copyOfLoaded(LazyLoading.target(value), levels);
    if (copy != value) {
      copies.put(value, copy);
      originals.put(copy, value);
    }
    return copy;
  }

  private Object copyOfLoaded(Object value, int levels) {
    if (copies.containsKey(value)) {
      return copies.get(value);
    } else if (value instanceof JsonNode tree) {
      return tree.deepCopy();
    } else if (value.getClass().isArray() && !(value instanceof Object[])) {
      Object array = Array.newInstance(value.getClass().getComponentType(), Array.getLength(value));
      System.arraycopy(value, 0, array, 0, Array.getLength(value));
      return array;
    }
    List<@Nullable Object> parts = ObjectParts.of(value);
    if (parts == null) {
      return value instanceof Date || value instanceof Calendar || value instanceof BitSet
          ? requireNonNullElse(ObjectParts.another(value), value)
          : value;
    }
    boolean object = ObjectParts.isMutableObject(value);
    Object blank = object ? InstanceFields.duplicate(value) : value;
    if (blank == null) {
      return value;
    } else if (object) {
      copies.put(value, blank);
      originals.put(blank, value);
    }
    List<@Nullable Object> copied = new ArrayList<>(parts);
    copied.replaceAll(part -> copy(part, object ? levels - 1 : levels));
    boolean fixed =
        value.getClass().isRecord()
            || value instanceof Optional<?>
            || SetterCreator.isImmutable(value);
    if (fixed && parts.stream().allMatch(part -> part == null || isConstant(part))) {
      immutable.add(value);
    }
    return fixed && identical(parts, copied) ? value : rebuilt(blank, copied);
  }

  private boolean isConstant(Object value) {
    return value instanceof String
        || value instanceof Enum<?>
        || value instanceof TemporalAccessor
        || value instanceof Boolean
        || value instanceof UUID
        || NumberKind.of(value.getClass()) != null
        || immutable.contains(value);
  }

  /** A record stays as it is if its constructor would not take the same state again. */
  private static Object rebuilt(Object value, List<@Nullable Object> parts) {
    if (!value.getClass().isRecord()
        || BytecodeAnalysis.onlyCopies(
            requireNonNull(DtoDescriptor.of(value.getClass()).constructor()))) {
      return ObjectParts.with(value, parts);
    }
    try {
      Object record = ObjectParts.with(value, parts);
      return DeepEquality.alike(ObjectParts.of(record), parts) ? record : value;
    } catch (RuntimeException refused) {
      return value;
    }
  }

  /**
   * A collection is loaded only if it is used. A proxy cannot wait so, and is loaded only if the
   * object itself holds it.
   */
  private Object copyOfPending(Object value, int levels) {
    Class<?> kind =
        Stream.of(SortedSet.class, Set.class, List.class, SortedMap.class, Map.class)
            .filter(type -> type.isInstance(value))
            .findFirst()
            .orElse(null);
    if (kind != null) {
      return Proxy.newProxyInstance(
          Sandbox.class.getClassLoader(), new Class<?>[] {kind}, new CopyOnUse(value, levels));
    }
    try {
      return levels < LEVELS - 1 ? value : copyOfLoaded(LazyLoading.target(value), levels);
    } catch (RuntimeException detached) {
      // Code that uses it will fail in the same way, before it can change anything.
      return value;
    }
  }

  private final class CopyOnUse implements InvocationHandler {
    private final Object pending;
    private final int levels;
    private @Nullable Object copy;

    CopyOnUse(Object pending, int levels) {
      this.pending = pending;
      this.levels = levels;
    }

    @Override
    public @Nullable Object invoke(
        Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
      if (copy == null) {
        int unused = NodeValues.size(pending);
        copies.remove(pending);
        copy = copy(pending, levels);
      }
      try {
        return method.invoke(copy, arguments);
      } catch (InvocationTargetException e) {
        throw requireNonNullElse(e.getCause(), e);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object result(@Nullable Object result) {
    if (result == null) {
      return null;
    } else if (result != twin) {
      settled.put(twin, original);
    }
    return settle(result, LEVELS + 1);
  }

  /** The value, with each unchanged copy in it replaced by its original. */
  private @Nullable Object settle(@Nullable Object value, int levels) {
    if (value == null || levels == 0 || isConstant(value) || settled.containsKey(value)) {
      return settled.getOrDefault(value, value);
    } else if (Proxy.isProxyClass(value.getClass())
        && Proxy.getInvocationHandler(value) instanceof CopyOnUse lazy) {
      return lazy.copy == null ? lazy.pending : settle(lazy.copy, levels);
    }
    Object before = originals.get(value);
    if (before != null && new Comparison().unchanged(value, before)) {
      settled.put(value, before);
      return before;
    }
    List<@Nullable Object> parts = ObjectParts.of(value);
    if (parts == null) {
      return value;
    }
    settled.put(value, value);
    List<@Nullable Object> restored = new ArrayList<>(parts);
    restored.replaceAll(
        part -> settle(part, ObjectParts.isMutableObject(value) ? levels - 1 : levels));
    Object result = identical(parts, restored) ? value : rebuilt(value, restored);
    settled.put(value, result);
    return result;
  }

  /** Compares a copy with its original, part by part. */
  private final class Comparison {
    private final Set<Object> entered = Collections.newSetFromMap(new IdentityHashMap<>());

    @SuppressWarnings("ReferenceEquality")
    boolean unchanged(@Nullable Object copy, @Nullable Object before) {
      work++;
      if (copy == null || before == null || copy == before) {
        return copy == before;
      } else if (Proxy.isProxyClass(copy.getClass())
          && Proxy.getInvocationHandler(copy) instanceof CopyOnUse lazy) {
        return lazy.pending == before && (lazy.copy == null || unchanged(lazy.copy, before));
      } else if (!originals.containsKey(copy)) {
        if (!ObjectParts.isContainer(copy) || copy.getClass() != before.getClass()) {
          return DtoDescriptor.ofPlatform(copy.getClass())
              && !ObjectParts.isContainer(copy)
              && copy.equals(before);
        }
      } else if (copies.get(before) != copy) {
        return false;
      } else if ((copy == twin && !entered.isEmpty()) || !entered.add(copy)) {
        return true;
      }
      List<@Nullable Object> parts = ObjectParts.of(copy);
      List<@Nullable Object> earlier = ObjectParts.of(LazyLoading.target(before));
      if (parts == null || earlier == null) {
        return Objects.deepEquals(copy, before);
      } else if (copy instanceof Set<?> set && parts.size() == earlier.size()) {
        return earlier.stream()
            .allMatch(
                item ->
                    set.contains(copies.getOrDefault(item, item))
                        && unchanged(copies.getOrDefault(item, item), item));
      }
      return parts.size() == earlier.size()
          && IntStream.range(0, parts.size())
              .allMatch(i -> unchanged(parts.get(i), earlier.get(i)));
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean identical(List<@Nullable Object> parts, List<@Nullable Object> others) {
    return IntStream.range(0, parts.size()).allMatch(i -> parts.get(i) == others.get(i));
  }
}
