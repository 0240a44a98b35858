package io.codecbind.internal.kotlin;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way to Kotlin's metadata. It loads none of Kotlin's classes unless kotlin-reflect is there.
 */
public final class KotlinTypes {
  private static final boolean REFLECTION = hasReflection();

  private static final ClassValue<Boolean> COMPILED_BY_KOTLIN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return Stream.of(type.getDeclaredAnnotations())
              .anyMatch(mark -> mark.annotationType().getName().equals("kotlin.Metadata"));
        }
      };

  private static final ClassValue<KotlinClass> CLASSES =
      new ClassValue<>() {
        @Override
        protected KotlinClass computeValue(Class<?> type) {
          return KotlinIntrospector.inspect(type);
        }
      };

  private KotlinTypes() {}

  /** Whether a class is Kotlin's, and its metadata can be read. */
  public static boolean isKotlin(Class<?> type) {
    return REFLECTION
        && COMPILED_BY_KOTLIN.get(type)
        && !type.isSynthetic()
        && !type.isAnonymousClass();
  }

  /** Whether a class is Kotlin's, but has to be taken for Java's. */
  public static boolean lacksReflection(Class<?> type) {
    return !REFLECTION && COMPILED_BY_KOTLIN.get(type);
  }

  /** Null for a class that is not Kotlin's. */
  public static @Nullable KotlinClass of(Class<?> type) {
    return isKotlin(type) ? CLASSES.get(type) : null;
  }

  /** A value parameter of a Kotlin function, or with -1 its result; null for any other method. */
  public static @Nullable KotlinDeclaration parameter(Method method, int index) {
    return isKotlin(method.getDeclaringClass())
        ? KotlinIntrospector.parameter(method, index)
        : null;
  }

  /** The name in a reference such as {@code User::age}; null for any other object. */
  public static @Nullable String referencedName(Object reference) {
    return REFLECTION ? KotlinIntrospector.referencedName(reference) : null;
  }

  /** The field that holds a class's companion object; null if it has none. */
  public static @Nullable Field companion(Class<?> type) {
    return !COMPILED_BY_KOTLIN.get(type)
        ? null
        : Stream.of(type.getDeclaredFields())
            .filter(
                field ->
                    Modifier.isStatic(field.getModifiers())
                        && field.getType().getName().equals(type.getName() + "$" + field.getName()))
            .findFirst()
            .orElse(null);
  }

  private static boolean hasReflection() {
    try {
      Class<?> unused =
          Class.forName("kotlin.reflect.full.KClasses", false, KotlinTypes.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Null unless it is a parameter of a Kotlin class's constructor or factory. */
  public static @Nullable KotlinDeclaration declarationOf(Parameter parameter) {
    KotlinClass owner = of(parameter.getDeclaringExecutable().getDeclaringClass());
    return owner == null ? null : owner.declarationOf(parameter);
  }
}
