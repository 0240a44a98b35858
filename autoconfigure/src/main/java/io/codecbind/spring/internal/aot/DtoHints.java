package io.codecbind.spring.internal.aot;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.codecbind.Codec;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.core.annotation.MergedAnnotation;

/** Registers all that deriving, decoding and encoding some types will reflect on. */
final class DtoHints {

  private final ReflectionHints hints;
  private final Set<Class<?>> seen = new HashSet<>();
  private final Set<Class<?>> declaring = new HashSet<>();

  DtoHints(ReflectionHints hints) {
    this.hints = hints;
  }

  /** The classes that declare a {@code CODEC}, where fields are named by method references. */
  Set<Class<?>> declaring() {
    return declaring;
  }

  void add(TypeUse use) {
    use.annotations().forEach(this::add);
    use.arguments().forEach(this::add);
    Class<?> type = use.raw();
    if (type.isArray() && seen.add(type)) {
      hints.registerType(type);
    } else if (!type.isArray() && isApplications(type) && seen.add(type)) {
      hints.registerType(
          type,
          MemberCategory.ACCESS_DECLARED_FIELDS,
          MemberCategory.ACCESS_PUBLIC_FIELDS,
          MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
          MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS,
          MemberCategory.INVOKE_DECLARED_METHODS,
          MemberCategory.INVOKE_PUBLIC_METHODS);
      annotations(type);
      TypeUse.supertypes(type).forEach(this::add);
      Stream.ofNullable(type.getPermittedSubclasses()).flatMap(Stream::of).forEach(this::add);
      try {
        members(type);
        codec(type);
      } catch (NoClassDefFoundError | TypeNotPresentException absent) {
        // A library's class may refer to an optional dependency, and then no codec is derived for
        // it.
      }
    }
  }

  void add(Class<?> type) {
    add(TypeUse.of(type));
  }

  private void add(AnnotatedType type) {
    add(TypeUse.of(type, Map.of()));
  }

  private void annotations(AnnotatedElement... elements) {
    Stream.of(elements)
        .flatMap(element -> Stream.of(element.getDeclaredAnnotations()))
        .forEach(this::add);
  }

  private void members(Class<?> type) {
    annotations(type.getDeclaredFields());
    annotations(type.getDeclaredMethods());
    Stream.of(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .forEach(field -> add(field.getAnnotatedType()));
    for (Executable member :
        Stream.concat(
                Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
            .toList()) {
      if (member instanceof Constructor<?>
          || member.isAnnotationPresent(JsonCreator.class)
          || member.getName().matches("(get|is|set).+")) {
        add(member.getAnnotatedReturnType());
        Stream.of(member.getAnnotatedParameterTypes()).forEach(this::add);
        annotations(member.getParameters());
      }
    }
  }

  /**
   * An annotation may name subtypes, source DTOs, a naming strategy or a constraint's validators.
   */
  private void add(Annotation annotation) {
    Class<? extends Annotation> type = annotation.annotationType();
    if (type.getClassLoader() == null) {
      return;
    }
    if (seen.add(type)) {
      hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
      Stream.of(type.getDeclaredAnnotations()).forEach(this::add);
    }
    for (Object value : MergedAnnotation.from(annotation).filterDefaultValues().asMap().values()) {
      for (Object part : value instanceof Object[] several ? several : new Object[] {value}) {
        if (part instanceof Annotation nested) {
          add(nested);
        } else if (part instanceof Class<?> named) {
          hints.registerType(
              named,
              MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
              MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
          add(named);
        }
      }
    }
  }

  /** A declared codec may refer to types that no signature shows. */
  private void codec(Class<?> type) {
    List<TypeUse> declared = CORE.types().typesInCodec(type);
    if (declared != null) {
      declaring.add(type);
      declared.forEach(this::add);
    }
  }

  /** Spring's wrappers and the JDK's types are looked into for their type arguments alone. */
  private static boolean isApplications(Class<?> type) {
    return !CORE.types().isPlatform(type)
        && !Codec.class.isAssignableFrom(type)
        && !type.getName()
            .matches(
                "(org\\.springframework|tools\\.jackson|jakarta|reactor|org\\.reactivestreams|org\\.hibernate)\\..*");
  }
}
