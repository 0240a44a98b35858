package io.codecbind.internal.kotlin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.spi.DefaultSupplier;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KCallable;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KMutableProperty;
import kotlin.reflect.KParameter;
import kotlin.reflect.KProperty;
import kotlin.reflect.KVisibility;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;

/** Asks kotlin-reflect about a class. */
final class KotlinIntrospector {
  private KotlinIntrospector() {}

  static KotlinClass inspect(Class<?> type) {
    KClass<?> kotlin = JvmClassMappingKt.getKotlinClass(type);
    Map<Executable, KotlinClass.Creator> creators = new HashMap<>();
    Executable primary = null;
    for (KFunction<?> function : kotlin.getConstructors()) {
      Executable constructor = ReflectJvmMapping.getJavaMethod(function);
      constructor = constructor != null ? constructor : declared(type, function);
      if (constructor != null) {
        creators.put(constructor, creator(function, type, null));
        if (function.equals(KClasses.getPrimaryConstructor(kotlin))
            && function.getVisibility() != KVisibility.PRIVATE) {
          primary = constructor;
        }
      }
    }
    for (Method factory : type.getDeclaredMethods()) {
      KFunction<?> function =
          factory.isAnnotationPresent(JsonCreator.class) && !factory.isSynthetic()
              ? ReflectJvmMapping.getKotlinFunction(factory)
              : null;
      if (function != null && KClasses.getCompanionObject(kotlin) != null) {
        creators.putIfAbsent(factory, creator(function, type, KotlinTypes.companion(type)));
      }
    }
    Map<String, KotlinDeclaration> properties = new HashMap<>();
    Map<String, String> accessors = new HashMap<>();
    for (KProperty<?> property : KClasses.getMemberProperties(kotlin)) {
      Method getter = ReflectJvmMapping.getJavaGetter(property);
      Member member = getter != null ? getter : ReflectJvmMapping.getJavaField(property);
      // Kotlin also lists the fields of a superclass in Java.
      if (member != null && KotlinTypes.isKotlin(member.getDeclaringClass())) {
        String name = property.getName();
        properties.put(
            name,
            new KotlinDeclaration(
                name,
                new KotlinTypeUse(property.getReturnType(), type),
                property.getAnnotations(),
                !property.isLateinit()));
        Stream.of(
                getter,
                property instanceof KMutableProperty<?> mutable
                    ? ReflectJvmMapping.getJavaSetter(mutable)
                    : null)
            .filter(Objects::nonNull)
            .forEach(accessor -> accessors.put(accessor.getName(), name));
      }
    }
    return new KotlinClass(singleton(type), primary, creators, properties, accessors);
  }

  static @Nullable KotlinDeclaration parameter(Method method, int index) {
    KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
    if (function != null && index < 0) {
      return new KotlinDeclaration(
          "",
          new KotlinTypeUse(function.getReturnType(), method.getDeclaringClass()),
          List.of(),
          false);
    }
    List<KParameter> parameters = function == null ? List.of() : values(function);
    return index >= 0 && index < parameters.size()
        ? declaration(parameters.get(index), method.getDeclaringClass())
        : null;
  }

  static @Nullable String referencedName(Object reference) {
    return reference instanceof KCallable<?> callable ? callable.getName() : null;
  }

  /** One that takes a value class is private, and Kotlin's callers go through a synthetic twin. */
  private static @Nullable Constructor<?> declared(Class<?> type, KFunction<?> function) {
    Constructor<?> called = ReflectJvmMapping.getJavaConstructor(function);
    int count = values(function).size();
    try {
      return called == null
          ? null
          : type.getDeclaredConstructor(Arrays.copyOf(called.getParameterTypes(), count));
    } catch (NoSuchMethodException ofInnerClass) {
      return null;
    }
  }

  private static KotlinClass.Creator creator(
      KFunction<?> function, Class<?> type, @Nullable Field companion) {
    List<KParameter> parameters = values(function);
    return new KotlinClass.Creator(
        parameters.stream().map(parameter -> declaration(parameter, type)).toList(),
        arguments -> {
          Map<KParameter, @Nullable Object> given = new HashMap<>();
          if (companion != null) {
            given.put(function.getParameters().get(0), read(companion));
          }
          for (int i = 0; i < parameters.size(); i++) {
            if (arguments[i] != DefaultSupplier.NOTHING) {
              given.put(parameters.get(i), arguments[i]);
            }
          }
          return call(function, given);
        });
  }

  private static Object call(KFunction<?> function, Map<KParameter, @Nullable Object> arguments) {
    try {
      if (!KCallablesJvm.isAccessible(function)) {
        KCallablesJvm.setAccessible(function, true);
      }
      return function.callBy(arguments);
    } catch (Exception e) {
      // Kotlin throws this checked exception without declaring it.
      throw Casts.propagate(
          e instanceof InvocationTargetException ? requireNonNull(e.getCause()) : e);
    }
  }

  private static List<KParameter> values(KFunction<?> function) {
    return function.getParameters().stream()
        .filter(parameter -> parameter.getKind() != KParameter.Kind.INSTANCE)
        .toList();
  }

  private static KotlinDeclaration declaration(KParameter parameter, Class<?> owner) {
    return new KotlinDeclaration(
        String.valueOf(parameter.getName()),
        new KotlinTypeUse(parameter.getType(), owner),
        parameter.getAnnotations(),
        parameter.isOptional());
  }

  private static @Nullable Object singleton(Class<?> type) {
    return !JvmClassMappingKt.getKotlinClass(type).getConstructors().isEmpty()
        ? null
        : Stream.of(type.getDeclaredFields())
            .filter(field -> field.getName().equals("INSTANCE") && field.getType() == type)
            .findFirst()
            .map(KotlinIntrospector::read)
            .orElse(null);
  }

  private static Object read(Field constant) {
    try {
      constant.setAccessible(true);
      return constant.get(null);
    } catch (IllegalAccessException e) {
      throw Casts.propagate(e);
    }
  }
}
