package io.codecbind.internal.reflect;

import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Mapping;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Calls constructors and accessors through method handles, each made on its first call. */
final class Handles {
  private Handles() {}

  static Mapping getter(Method accessor) {
    return new Getter(accessor);
  }

  /** A creator that takes the constructor's arguments and one more, which it ignores. */
  static Assembly.Creator creator(Constructor<?> constructor) {
    return new Creator(constructor);
  }

  // Racing threads make equal handles, and a handle is safe to publish without a lock.

  private static final class Getter implements Mapping {
    private final Method accessor;
    private @Nullable MethodHandle handle;

    Getter(Method accessor) {
      this.accessor = accessor;
    }

    @Override
    public @Nullable Object apply(Object record) {
      try {
        MethodHandle call = handle;
        if (call == null) {
          call = MethodHandles.lookup().unreflect(accessor).asType(MethodType.genericMethodType(1));
          handle = call;
        }
        return call.invokeExact(record);
      } catch (Throwable e) {
        throw Casts.propagate(e);
      }
    }
  }

  private static final class Creator implements Assembly.Creator {
    private final Constructor<?> constructor;
    private @Nullable MethodHandle handle;

    Creator(Constructor<?> constructor) {
      this.constructor = constructor;
    }

    @Override
    public Object create(@Nullable Object[] arguments) {
      try {
        MethodHandle call = handle;
        if (call == null) {
          int count = constructor.getParameterCount();
          MethodHandle generic =
              MethodHandles.lookup()
                  .unreflectConstructor(constructor)
                  .asFixedArity()
                  .asType(MethodType.genericMethodType(count));
          call =
              MethodHandles.dropArguments(generic, count, Object.class)
                  .asSpreader(Object[].class, count + 1);
          handle = call;
        }
        return call.invokeExact(arguments);
      } catch (Throwable e) {
        throw Casts.propagate(e);
      }
    }
  }
}
