package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import io.codecbind.Sensitive;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.ClassUtil;

/** Collects the annotations of a declaration, and reads those whose library may be absent. */
public final class Annotations {
  private static final ClassValue<List<Method>> METHODS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          // The JVM lists methods in no fixed order.
          return hierarchy(type).stream()
              .flatMap(
                  owner ->
                      Stream.of(owner.getDeclaredMethods())
                          .sorted(Comparator.comparing(Method::getName)))
              .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
              .toList();
        }
      };

  private Annotations() {}

  /** A class's own annotations, and then those of its supertypes. */
  public static List<Annotation> inherited(Class<?> type) {
    return of(hierarchy(type));
  }

  /** A class, its superclasses and then its interfaces. */
  public static List<Class<?>> hierarchy(Class<?> type) {
    return Stream.of(List.<Class<?>>of(type), superclasses(type), interfaces(type))
        .flatMap(List::stream)
        .toList();
  }

  /** The superclasses below {@code Object} and {@code Record}, the nearest first. */
  public static List<Class<?>> superclasses(Class<?> type) {
    return ClassUtil.findSuperClasses(type, type.isRecord() ? Record.class : Object.class, false);
  }

  /** All that the elements carry, once each, with Jackson's bundles opened. */
  public static List<Annotation> of(List<? extends AnnotatedElement> elements) {
    Set<Annotation> found = new LinkedHashSet<>();
    elements.forEach(element -> collect(element, found));
    return List.copyOf(found);
  }

  private static void collect(AnnotatedElement element, Set<Annotation> found) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (!(annotation instanceof JacksonAnnotationsInside)
          && found.add(annotation)
          && annotation.annotationType().isAnnotationPresent(JacksonAnnotationsInside.class)) {
        collect(annotation.annotationType(), found);
      }
    }
  }

  /** All interfaces of a class, the nearest first. */
  public static List<Class<?>> interfaces(Class<?> type) {
    List<Class<?>> found = new ArrayList<>(List.of(type.getInterfaces()));
    superclasses(type).stream()
        .flatMap(parent -> Stream.of(parent.getInterfaces()))
        .filter(parent -> !found.contains(parent))
        .forEach(found::add);
    for (int i = 0; i < found.size(); i++) {
      Stream.of(found.get(i).getInterfaces())
          .filter(parent -> !found.contains(parent))
          .forEach(found::add);
    }
    return found;
  }

  public static <A extends Annotation> @Nullable A find(
      List<Annotation> annotations, Class<A> type) {
    for (Annotation annotation : annotations) {
      if (type.isInstance(annotation)) {
        return type.cast(annotation);
      }
    }
    return null;
  }

  /** Those of a type whose library may be absent. */
  public static Stream<Annotation> named(List<Annotation> annotations, String type) {
    return annotations.stream().filter(each -> each.annotationType().getName().equals(type));
  }

  /** Whether an annotation says by itself that a value must not be shown. */
  public static boolean isSensitive(Annotation annotation) {
    return annotation instanceof Sensitive
        || annotation.annotationType().getSimpleName().equals("CreditCardNumber");
  }

  /** Whether one is a {@code @Nullable}, from whichever library. */
  public static boolean nullable(List<Annotation> annotations) {
    return annotations.stream()
        .anyMatch(annotation -> annotation.annotationType().getSimpleName().equals("Nullable"));
  }

  /** Whether an annotation is addressed to Jackson 3. */
  public static boolean isJacksons(Annotation annotation) {
    Class<? extends Annotation> type = annotation.annotationType();
    return type.isAnnotationPresent(JacksonAnnotation.class)
        && !isOfJackson2(annotation)
        && type != JacksonAnnotationsInside.class;
  }

  public static boolean isOfJackson2(Annotation annotation) {
    String name = annotation.annotationType().getName();
    return name.startsWith("com.fasterxml.jackson.databind.")
        || name.startsWith("com.fasterxml.jackson.dataformat.");
  }

  /** Whether an annotation is a Jakarta constraint. */
  static boolean isConstraint(Annotation annotation) {
    return Stream.of(annotation.annotationType().getDeclaredAnnotations())
        .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"));
  }

  /** The instance methods of a class and of its supertypes, the nearest first. */
  public static List<Method> methods(Class<?> type) {
    return METHODS.get(type);
  }
}
