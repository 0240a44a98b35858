package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Casts;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sees through Hibernate's proxies and lazy collections, without depending on Hibernate. */
public final class LazyLoading {
  /** The class {@code Hibernate}, for each class that it has a say in. */
  private static final ClassValue<Optional<Class<?>>> HIBERNATE =
      new ClassValue<>() {
        @Override
        protected Optional<Class<?>> computeValue(Class<?> type) {
          boolean lazy =
              type.getName().startsWith("org.hibernate.collection.")
                  || Stream.of(type.getInterfaces())
                      .anyMatch(
                          parent -> parent.getName().equals("org.hibernate.proxy.HibernateProxy"));
          try {
            return lazy
                ? Optional.of(Class.forName("org.hibernate.Hibernate", true, type.getClassLoader()))
                : Optional.empty();
          } catch (ClassNotFoundException e) {
            return Optional.empty();
          }
        }
      };

  private LazyLoading() {}

  /** Whether looking inside a value would read from the database. */
  public static boolean isPending(@Nullable Object value) {
    return value != null && Objects.equals(call("isInitialized", value, true), false);
  }

  /** The entity behind a proxy, which is loaded if need be; any other value as it is. */
  public static Object target(Object value) {
    return call("unproxy", value, value);
  }

  private static Object call(String method, Object value, Object otherwise) {
    Class<?> hibernate =
        value.getClass().getClassLoader() == null
            ? null
            : HIBERNATE.get(value.getClass()).orElse(null);
    try {
      return hibernate == null
          ? otherwise
          : hibernate.getMethod(method, Object.class).invoke(null, value);
    } catch (ReflectiveOperationException e) {
      throw Casts.propagate(requireNonNullElse(e.getCause(), e));
    }
  }
}
