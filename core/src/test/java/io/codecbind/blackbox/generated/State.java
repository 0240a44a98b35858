package io.codecbind.blackbox.generated;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.openapitools.jackson.nullable.JsonNullable;

/** Looks at a generated object's fields, past its accessors. */
final class State {
  private State() {}

  /**
   * All that a value holds, by path, with the class of each part. A function may replace each part
   * first.
   */
  static Map<String, String> of(Object value, UnaryOperator<Object> view) {
    Map<String, String> state = new TreeMap<>();
    describe("", value, view, state);
    return state;
  }

  private static void describe(
      String path, Object given, UnaryOperator<Object> view, Map<String, String> state) {
    Object value = view.apply(given);
    if (value == null) {
      return;
    }
    List<Object> parts = parts(value);
    boolean leaf = parts.isEmpty() && !isGenerated(value) && !(value instanceof Object[]);
    state.put(path, value.getClass().getSimpleName() + (leaf ? " " + value : ""));
    List<String> names = isGenerated(value) ? List.copyOf(fields(value).keySet()) : null;
    for (int i = 0; i < parts.size(); i++) {
      describe(
          path + "/" + (names == null ? String.valueOf(i) : names.get(i)),
          parts.get(i),
          view,
          state);
    }
  }

  /** The generated objects in a value, itself included. */
  static Stream<Object> beans(Object value) {
    return value == null
        ? Stream.empty()
        : Stream.concat(
            Stream.of(value).filter(State::isGenerated),
            parts(value).stream().flatMap(State::beans));
  }

  static boolean holds(Object value, String text) {
    return text.equals(value)
        || (value != null && isGenerated(value) && fields(value).containsValue(text));
  }

  private static boolean isGenerated(Object value) {
    return value.getClass().getPackageName().equals(Declaration.PACKAGE);
  }

  private static List<Object> parts(Object value) {
    List<Object> parts = new ArrayList<>();
    if (value instanceof Collection<?> items) {
      parts.addAll(items);
    } else if (value instanceof Object[] items) {
      parts.addAll(Arrays.asList(items));
    } else if (value instanceof Map<?, ?> entries) {
      parts.addAll(entries.keySet());
      parts.addAll(entries.values());
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(parts::add);
    } else if (value instanceof JsonNullable<?> field) {
      field.ifPresent(parts::add);
    } else if (isGenerated(value)) {
      parts.addAll(fields(value).values());
    }
    return parts;
  }

  private static Map<String, Object> fields(Object bean) {
    Map<String, Object> values = new TreeMap<>();
    for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          try {
            values.put(field.getName(), field.get(bean));
          } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
          }
        }
      }
    }
    return values;
  }
}
