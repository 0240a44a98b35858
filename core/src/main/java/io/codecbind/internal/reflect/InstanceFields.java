package io.codecbind.internal.reflect;

import io.codecbind.internal.spi.InvalidDeclarationException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads and writes the fields of an application's objects, past their accessors. */
public final class InstanceFields {
  private static final ClassValue<Optional<List<Field>>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Optional<List<Field>> computeValue(Class<?> type) {
          if (type.isArray()
              || DtoDescriptor.ofPlatform(type)
              || Enum.class.isAssignableFrom(type)
              || CodecLookup.isProxy(type)
              || JsonNode.class.isAssignableFrom(type)) {
            return Optional.empty();
          }
          List<Field> fields = declared(type);
          return fields.stream().allMatch(Field::trySetAccessible)
              ? Optional.of(fields)
              : Optional.empty();
        }
      };

  private static final ClassValue<Optional<Constructor<?>>> ALLOCATORS =
      new ClassValue<>() {
        @Override
        protected Optional<Constructor<?>> computeValue(Class<?> type) {
          try {
            // The JDK exports this for libraries that restore objects, as serialization does.
            Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
            return Optional.of(
                (Constructor<?>)
                    factory
                        .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                            factory.getMethod("getReflectionFactory").invoke(null),
                            type,
                            Object.class.getConstructor()));
          } catch (ReflectiveOperationException unavailable) {
            return Stream.of(type.getDeclaredConstructors())
                .filter(own -> own.getParameterCount() == 0 && own.trySetAccessible())
                .findFirst();
          }
        }
      };

  private InstanceFields() {}

  /** Those of a class and of its superclasses, the latter first. */
  public static List<Field> declared(Class<?> type) {
    List<Class<?>> classes = new ArrayList<>(Annotations.superclasses(type));
    Collections.reverse(classes);
    classes.add(type);
    return classes.stream()
        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
        .toList();
  }

  /**
   * All that an instance has; null for the JDK's classes, and any other whose fields are closed to
   * us.
   */
  public static @Nullable List<Field> of(Class<?> type) {
    return FIELDS.get(type).orElse(null);
  }

  /** A record's component as it is held, whatever its accessor makes of it. */
  public static @Nullable Object component(Object record, int index) {
    Class<?> type = record.getClass();
    try {
      return get(
          type.getDeclaredField(DtoDescriptor.of(type).components().get(index).name()), record);
    } catch (NoSuchFieldException e) {
      throw new LinkageError(type + " lacks the field of a component", e);
    }
  }

  public static @Nullable Object get(Field field, Object instance) {
    try {
      return DtoDescriptor.accessible(field).get(instance);
    } catch (IllegalAccessException e) {
      throw closed(field, e);
    }
  }

  public static void set(Field field, Object instance, @Nullable Object value) {
    try {
      DtoDescriptor.accessible(field).set(instance, value);
    } catch (IllegalAccessException e) {
      throw closed(field, e);
    }
  }

  /**
   * Another instance with the same field values, for which none of the class's own code runs; null
   * if there can be none.
   */
  static @Nullable Object duplicate(Object instance) {
    Class<?> type = instance.getClass();
    List<Field> fields = of(type);
    Constructor<?> allocator =
        fields == null || type.isRecord() ? null : ALLOCATORS.get(type).orElse(null);
    if (fields == null || allocator == null) {
      return null;
    }
    try {
      Object copy = allocator.newInstance();
      fields.forEach(field -> set(field, copy, get(field, instance)));
      return copy;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  private static InvalidDeclarationException closed(Field field, IllegalAccessException cause) {
    return new InvalidDeclarationException(
        field.getDeclaringClass().getSimpleName() + " has a field that a patch cannot copy", cause);
  }
}
