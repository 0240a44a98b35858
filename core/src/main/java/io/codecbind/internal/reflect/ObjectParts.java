package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.MaskedMap;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Takes any object apart, and puts it together again: by its elements, by its keys and values in
 * turn, or by its fields.
 */
@SuppressWarnings({
  "JdkObsolete",
  "UnnecessaryStringBuilder"
}) // They are what an application holds.
public final class ObjectParts {
  /** A JDK class that holds one value. */
  private record Holder(Mapping content, Function<@Nullable Object, Object> make) {}

  private static final Map<Class<?>, Holder> HOLDERS =
      Map.of(
          Optional.class,
              new Holder(value -> ((Optional<?>) value).orElse(null), Optional::ofNullable),
          AtomicReference.class,
              new Holder(value -> ((AtomicReference<?>) value).get(), AtomicReference::new),
          AtomicBoolean.class,
              new Holder(
                  value -> ((AtomicBoolean) value).get(),
                  flag -> new AtomicBoolean(Objects.equals(flag, true))),
          AtomicInteger.class,
              new Holder(
                  Object::toString,
                  text -> new AtomicInteger(Integer.parseInt(String.valueOf(text)))),
          AtomicLong.class,
              new Holder(
                  Object::toString, text -> new AtomicLong(Long.parseLong(String.valueOf(text)))),
          StringBuilder.class,
              new Holder(Object::toString, text -> new StringBuilder(String.valueOf(text))),
          StringBuffer.class,
              new Holder(Object::toString, text -> new StringBuffer(String.valueOf(text))));

  private ObjectParts() {}

  /** Null for a value that has none, that is closed to us, or that is not loaded. */
  public static @Nullable List<@Nullable Object> of(@Nullable Object value) {
    if (value == null || value instanceof JsonNode || LazyLoading.isPending(value)) {
      return null;
    }
    List<@Nullable Object> parts = new ArrayList<>();
    Holder holder = HOLDERS.get(value.getClass());
    if (holder != null) {
      parts.add(holder.content.apply(value));
    } else if (value instanceof Collection<?> || value instanceof Object[]) {
      parts.addAll(NodeValues.elements(value));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, part) -> Collections.addAll(parts, key, part));
    } else {
      List<Field> fields = InstanceFields.of(value.getClass());
      if (fields == null) {
        return null;
      }
      fields.forEach(field -> parts.add(InstanceFields.get(field, value)));
    }
    return parts;
  }

  /** Whether {@link #with} changes a value in place. */
  static boolean isMutableObject(Object value) {
    return !isContainer(value) && !value.getClass().isRecord();
  }

  static boolean isContainer(Object value) {
    return value instanceof Collection<?>
        || value instanceof Map<?, ?>
        || value instanceof Object[]
        || HOLDERS.containsKey(value.getClass());
  }

  /**
   * The value with other parts. An instance of a class is changed; of a container or a record there
   * is a new one.
   */
  public static Object with(Object value, List<@Nullable Object> parts) {
    Holder holder = HOLDERS.get(value.getClass());
    if (holder != null) {
      return holder.make.apply(parts.get(0));
    } else if (value instanceof Object[] array) {
      return parts.toArray(Arrays.copyOf(array, 0));
    } else if (value instanceof Collection<?> items) {
      Collection<@Nullable Object> copy = emptyLike(items);
      copy.addAll(parts);
      return copy;
    } else if (value instanceof Map<?, ?> entries) {
      Map<@Nullable Object, @Nullable Object> copy = emptyLike(entries);
      for (int i = 0; i < parts.size(); i += 2) {
        copy.put(parts.get(i), parts.get(i + 1));
      }
      return value instanceof MaskedMap struct ? NodeValues.withEntries(struct, copy) : copy;
    }
    List<Field> fields = requireNonNull(InstanceFields.of(value.getClass()));
    if (value.getClass().isRecord()) {
      List<String> names = fields.stream().map(Field::getName).toList();
      DtoDescriptor shape = DtoDescriptor.of(value.getClass());
      return shape
          .creator()
          .create(
              Arrays.copyOf(
                  shape.components().stream()
                      .map(component -> parts.get(names.indexOf(component.name())))
                      .toArray(),
                  parts.size() + 1));
    }
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) == null
          || TypeUse.of(fields.get(i).getType()).boxed().isInstance(parts.get(i))) {
        InstanceFields.set(fields.get(i), value, parts.get(i));
      }
    }
    return value;
  }

  /** Like {@link #with}, but an instance of a class stays as it is, and a copy is changed. */
  public static Object copyWith(Object value, List<@Nullable Object> parts) {
    return with(
        isMutableObject(value)
            ? requireNonNull(InstanceFields.duplicate(value), "The class cannot be copied")
            : value,
        parts);
  }

  private static Collection<@Nullable Object> emptyLike(Collection<?> items) {
    Object own = another(items);
    if (own instanceof Collection<?> same) {
      same.clear();
      return Casts.unchecked(same);
    } else if (items instanceof SortedSet<?> sorted) {
      return Casts.unchecked(new TreeSet<>(sorted.comparator()));
    }
    return items instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
  }

  private static Map<@Nullable Object, @Nullable Object> emptyLike(Map<?, ?> entries) {
    Object own = another(entries);
    if (own instanceof Map<?, ?> same) {
      same.clear();
      return Casts.unchecked(same);
    }
    return entries instanceof SortedMap<?, ?> sorted
        ? Casts.unchecked(new TreeMap<>(sorted.comparator()))
        : new LinkedHashMap<>();
  }

  /** A clone, or else a new instance of a JDK container's class; null if there is neither. */
  static @Nullable Object another(Object value) {
    Class<?> type = value.getClass();
    try {
      if (value instanceof EnumSet<?> constants) {
        return constants.clone();
      } else if (value instanceof Cloneable) {
        return type.getMethod("clone").invoke(value);
      }
      return DtoDescriptor.ofPlatform(type) && isContainer(value)
          ? type.getConstructor().newInstance()
          : null;
    } catch (ReflectiveOperationException none) {
      return null;
    }
  }

  static void refill(Object container, Object content) {
    if (container instanceof Map<?, ?> entries) {
      entries.clear();
      Casts.<Map<Object, Object>>unchecked(entries).putAll((Map<?, ?>) content);
    } else if (container instanceof Collection<?> items) {
      items.clear();
      Casts.<Collection<Object>>unchecked(items).addAll((Collection<?>) content);
    }
  }
}
