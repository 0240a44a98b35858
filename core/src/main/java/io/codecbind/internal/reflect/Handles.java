package io.codecbind.internal.reflect;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Calls constructors and accessors through method handles, each made on its first call. */
public final class Handles {
  private Handles() {}

  /** Makes a field, a method or a constructor accessible. */
  public static Member opened(Member member) {
    return member instanceof Field field
        ? DtoDescriptor.accessible(field)
        : DtoDescriptor.accessible((Executable) member);
  }

  /** Takes a field, or a method without parameters. */
  public static Mapping getter(Member accessor) {
    return new Getter(accessor);
  }

  /** Takes a field, or a method with one parameter. */
  public static BiConsumer<Object, @Nullable Object> setter(Member mutator) {
    return new Setter(mutator);
  }

  /** A creator that takes the arguments of a constructor or a factory, and ignores some more. */
  public static Instantiation.Creator creator(Executable constructor, int surplus) {
    return new Creator(constructor, surplus);
  }

  private static MethodHandle unreflect(Member member, boolean write)
      throws IllegalAccessException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle handle;
    if (member instanceof Field field) {
      handle = write ? lookup.unreflectSetter(field) : lookup.unreflectGetter(field);
    } else {
      handle =
          member instanceof Method method
              ? lookup.unreflect(method)
              : lookup.unreflectConstructor((Constructor<?>) member);
    }
    return handle.asFixedArity().asType(handle.type().generic());
  }

  // Racing threads make equal handles, and a handle is safe to publish without a lock.

  private static final class Getter implements Mapping {
    private final Member accessor;
    private @Nullable MethodHandle handle;

    Getter(Member accessor) {
      this.accessor = accessor;
    }

    @Override
    public @Nullable Object apply(Object record) {
      try {
        MethodHandle call = handle;
        if (call == null) {
          call = unreflect(accessor, false);
          handle = call;
        }
        return call.invokeExact(record);
      } catch (Throwable e) {
        throw Casts.propagate(e);
      }
    }
  }

  private static final class Setter implements BiConsumer<Object, @Nullable Object> {
    private final Member mutator;
    private @Nullable MethodHandle handle;

    Setter(Member mutator) {
      this.mutator = mutator;
    }

    @Override
    public void accept(Object instance, @Nullable Object value) {
      try {
        MethodHandle call = handle;
        if (call == null) {
          call = unreflect(mutator, true);
          handle = call;
        }
        Object unused = call.invokeExact(instance, value);
      } catch (Throwable e) {
        throw Casts.propagate(e);
      }
    }
  }

  private static final class Creator implements Instantiation.Creator {
    private final Executable constructor;
    private final int surplus;
    private @Nullable MethodHandle handle;

    Creator(Executable constructor, int surplus) {
      this.constructor = constructor;
      this.surplus = surplus;
    }

    @Override
    public Object create(@Nullable Object[] arguments) {
      try {
        MethodHandle call = handle;
        if (call == null) {
          int count = constructor.getParameterCount();
          call =
              MethodHandles.dropArguments(
                      unreflect(constructor, false),
                      count,
                      Collections.nCopies(surplus, Object.class))
                  .asSpreader(Object[].class, count + surplus);
          handle = call;
        }
        return call.invokeExact(arguments);
      } catch (Throwable e) {
        throw Casts.propagate(e);
      }
    }
  }
}
