package io.codecbind.spring.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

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
