package io.codecbind.spring.internal.reflect;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Converts the values inside arguments and results. */
public final class NestedValues {
  private NestedValues() {}

  /**
   * A value, or the elements of a collection, a map or an array, after a conversion. What needs
   * none stays the same object.
   */
  public static @Nullable Object converted(
      @Nullable Object value, UnaryOperator<Object> conversion) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy =
          value instanceof MultiValueMap<?, ?>
              ? Casts.unchecked(new LinkedMultiValueMap<>())
              : new LinkedHashMap<>();
      map.forEach((key, entry) -> copy.put(key, converted(entry, conversion)));
      return isSame(map.values(), copy.values()) ? value : copy;
    }
    Collection<?> elements =
        value instanceof Object[] array
            ? Arrays.asList(array)
            : value instanceof Collection<?> collection ? collection : null;
    if (elements == null) {
      return value == null ? null : conversion.apply(value);
    }
    List<@Nullable Object> copy = new ArrayList<>();
    elements.forEach(element -> copy.add(converted(element, conversion)));
    return isSame(elements, copy)
        ? value
        : value instanceof Object[] ? array(copy, value.getClass() != Object[].class) : copy;
  }

  /** A driver tells an array's SQL type by its class. */
  private static Object[] array(List<@Nullable Object> elements, boolean typed) {
    Class<?> common = typed ? CollectionUtils.findCommonElementType(elements) : null;
    return elements.toArray(
        (Object[]) Array.newInstance(common != null ? common : Object.class, 0));
  }

  private static boolean isSame(Collection<?> before, Collection<?> after) {
    Iterator<?> others = after.iterator();
    return before.stream().allMatch(element -> element == others.next());
  }
}
