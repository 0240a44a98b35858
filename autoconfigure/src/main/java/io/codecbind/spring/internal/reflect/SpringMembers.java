package io.codecbind.spring.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.NativeDetector;
import org.springframework.core.SpringVersion;
import org.springframework.util.ReflectionUtils;

/**
 * Spring's members that are not public. Each user says why no public way remains. A missing one
 * stops start-up, so that no guard is lost in silence.
 */
public final class SpringMembers {
  private SpringMembers() {}

  public static Field field(Class<?> owner, String name) {
    Field field = ReflectionUtils.findField(owner, name);
    if (field == null) {
      throw unsupported(owner, name);
    }
    ReflectionUtils.makeAccessible(field);
    return field;
  }

  public static Method method(Class<?> owner, String name, Class<?>... parameters) {
    Method method = ReflectionUtils.findMethod(owner, name, parameters);
    if (method == null) {
      throw unsupported(owner, name);
    }
    ReflectionUtils.makeAccessible(method);
    return method;
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  public static <T> T read(Field field, Object owner) {
    return Casts.unchecked(requireNonNull(ReflectionUtils.getField(field, owner)));
  }

  /** Reads a field that the object's class declares or inherits. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public static <T> T readField(Object owner, String name) {
    return read(field(owner.getClass(), name), owner);
  }

  /**
   * Whether a class outside Spring Framework declares one of some methods, in an object's
   * hierarchy.
   */
  public static boolean overrides(Object instance, Set<String> methods) {
    for (Class<?> type = instance.getClass();
        type != null && type != Object.class;
        type = type.getSuperclass()) {
      // A native image does not show the methods, so there any subclass counts.
      if (!isFrameworks(type)
          && (NativeDetector.inNativeImage()
              || Stream.of(type.getDeclaredMethods())
                  .anyMatch(method -> methods.contains(method.getName())))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFrameworks(Class<?> type) {
    return Stream.of("http.", "web.", "core.", "validation.", "boot.")
        .anyMatch(part -> type.getName().startsWith("org.springframework." + part));
  }

  private static IllegalStateException unsupported(Class<?> owner, String name) {
    return new IllegalStateException(
        "This Codecbind does not support Spring "
            + SpringVersion.getVersion()
            + ", whose "
            + owner.getSimpleName()
            + " has no "
            + name
            + ". Upgrade Codecbind, or set codecbind.enabled=false");
  }
}
