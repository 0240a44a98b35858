package io.codecbind.spring.internal.mappers;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Looks for codec-backed types where a serializer that works by reflection would meet them. */
public final class CodecSearch {
  private static final int MAX_DEPTH = 12;

  private final Predicate<Class<?>> wanted;
  private final Map<Class<?>, List<Field>> fields = new ConcurrentHashMap<>();
  private final Map<ResolvableType, Boolean> types = new ConcurrentHashMap<>();

  public CodecSearch(Predicate<Class<?>> wanted) {
    this.wanted = wanted;
  }

  /** Whether a class has an annotation on a field, or on a parameter of a constructor. */
  public static boolean declares(Class<?> type, Class<? extends Annotation> annotation) {
    List<AnnotatedElement> members = new ArrayList<>();
    ReflectionUtils.doWithFields(type, members::add);
    Stream.of(type.getDeclaredConstructors())
        .forEach(each -> members.addAll(List.of(each.getParameters())));
    return members.stream().anyMatch(member -> member.isAnnotationPresent(annotation));
  }

  /** Whether the type is one, or declares one at any depth. */
  public boolean inType(ResolvableType type) {
    Boolean found = types.get(type);
    if (found == null) {
      found = inType(type, new HashSet<>(), 0);
      types.put(type, found);
    }
    return found;
  }

  /** Whether the value is one or holds one, also where only {@code Object} is declared. */
  public boolean inValue(@Nullable Object root) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>();
    Stream.ofNullable(root).forEach(pending::add);
    while (!pending.isEmpty()) {
      Object value = pending.remove();
      if (BeanUtils.isSimpleValueType(value.getClass())
          && CORE.types().isPlatform(value.getClass())) {
        continue;
      } else if (inType(ResolvableType.forClass(value.getClass()))) {
        return true;
      }
      if (seen.add(value)) {
        parts(value).filter(Objects::nonNull).forEach(pending::add);
      }
    }
    return false;
  }

  /**
   * Whether the value has no bean around its codec-backed values, so that any mapper writes it
   * alike.
   */
  public boolean isBare(@Nullable Object value) {
    return value == null
        || wanted.test(value.getClass())
        || (CORE.types().isPlatform(value.getClass()) && parts(value).allMatch(this::isBare))
        || (value instanceof Object[] && parts(value).allMatch(this::isBare));
  }

  /** What {@link #isBare(Object)} is for a value, for a type. */
  public boolean isBare(ResolvableType type) {
    Class<?> raw = type.toClass();
    return raw.isArray()
        ? isBare(type.getComponentType())
        : wanted.test(raw)
            || (CORE.types().isPlatform(raw)
                && Stream.of(type.getGenerics()).allMatch(this::isBare));
  }

  private boolean inType(ResolvableType type, Set<Class<?>> seen, int depth) {
    Class<?> raw = type.toClass();
    if (raw.isArray()) {
      return inType(type.getComponentType(), seen, depth);
    } else if (depth < MAX_DEPTH
        && Stream.of(type.getGenerics()).anyMatch(argument -> inType(argument, seen, depth + 1))) {
      return true;
    } else if (CORE.types().isPlatform(raw) || !seen.add(raw)) {
      return false;
    }
    return wanted.test(raw)
        || Stream.concat(
                fields(raw).stream().map(field -> ResolvableType.forField(field, raw)),
                Stream.of(type.asCollection(), type.asMap())
                    .flatMap(container -> Stream.of(container.getGenerics())))
            .anyMatch(part -> inType(part, seen, 0));
  }

  private Stream<?> parts(Object value) {
    if (value.getClass().getName().startsWith("org.hibernate.")) {
      // Looking into a lazy collection would load it. An entity's fields have declared types.
      return Stream.empty();
    } else if (value instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream(), map.values().stream());
    } else if (value instanceof Collection<?> elements) {
      return elements.stream();
    } else if (value instanceof Object[] elements) {
      return Stream.of(elements);
    } else if (value instanceof Optional<?> optional) {
      return optional.stream();
    }
    return fields(value.getClass()).stream().map(field -> ReflectionUtils.getField(field, value));
  }

  private List<Field> fields(Class<?> type) {
    return fields.computeIfAbsent(
        type,
        absent -> {
          List<Field> found = new ArrayList<>();
          ReflectionUtils.doWithFields(
              type,
              found::add,
              field ->
                  !CORE.types().isPlatform(field.getDeclaringClass())
                      && !Modifier.isStatic(field.getModifiers())
                      && !Modifier.isTransient(field.getModifiers())
                      && !field.isSynthetic()
                      && field.trySetAccessible());
          return found;
        });
  }
}
