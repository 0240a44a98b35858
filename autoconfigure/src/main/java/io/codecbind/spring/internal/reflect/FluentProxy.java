package io.codecbind.spring.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Steps in between a fluent API and its callers, for an API that has no hook of its own. Each later
 * step of a chain of calls is intercepted too.
 */
public record FluentProxy(Object target, Predicate<Class<?>> steps, Interceptor interceptor)
    implements InvocationHandler {
  /** Stands in for one call. */
  @FunctionalInterface
  public interface Interceptor {
    @Nullable Object call(Object target, Method method, @Nullable Object[] arguments)
        throws Throwable;
  }

  /** Takes which of the interfaces that methods return are steps of the chain. */
  public static Object of(Object target, Predicate<Class<?>> steps, Interceptor interceptor) {
    return Proxy.newProxyInstance(
        target.getClass().getClassLoader(),
        ClassUtils.getAllInterfaces(target),
        new FluentProxy(target, steps, interceptor));
  }

  /** Makes the call, and throws what it throws. */
  public static @Nullable Object proceed(Object target, Method method, @Nullable Object[] arguments)
      throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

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

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (method.getName().equals("equals") && requireNonNull(arguments)[0] == proxy) {
      return true;
    }
    Object result = interceptor.call(target, method, arguments == null ? new Object[0] : arguments);
    return result == target
        ? proxy
        : result != null && steps.test(method.getReturnType())
            ? of(result, steps, interceptor)
            : result;
  }
}
