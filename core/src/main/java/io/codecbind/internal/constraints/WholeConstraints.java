package io.codecbind.internal.constraints;

import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the constraints that need a whole record: those on its class and on its getters. */
final class WholeConstraints {
  private WholeConstraints() {}

  static List<DeclaredConstraint> of(Class<?> record, List<Annotation> classAnnotations) {
    List<DeclaredConstraint> found = new ArrayList<>(DeclaredConstraint.among(classAnnotations));
    Set<AnnotatedElement> components = DtoDescriptor.of(record).places();
    for (Method method :
        Annotations.hierarchy(record).stream()
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .sorted(Comparator.comparing(Method::getName))
            .toList()) {
      if (method.getParameterCount() > 0
          || Modifier.isStatic(method.getModifiers())
          || method.isSynthetic()
          || components.contains(method)) {
        continue;
      }
      List<DeclaredConstraint> constraints =
          DeclaredConstraint.among(List.of(method.getDeclaredAnnotations()));
      if (!constraints.isEmpty() && !isGetter(method)) {
        throw new InvalidDeclarationException(
            "a Validator ignores the constraint on "
                + method.getName()
                + "(), which is not a getter. Name it getX, or isX if it returns boolean");
      }
      found.addAll(constraints);
      if (isGetter(method)) {
        addOfElements(TypeUse.of(method.getAnnotatedReturnType(), Map.of()), found);
      }
    }
    return found;
  }

  private static void addOfElements(TypeUse container, List<DeclaredConstraint> found) {
    for (TypeUse element : container.arguments()) {
      found.addAll(DeclaredConstraint.among(element.annotations()));
      addOfElements(element, found);
    }
  }

  private static boolean isGetter(Method method) {
    String name = method.getName();
    return name.startsWith("get")
        || ((name.startsWith("is") || name.startsWith("has"))
            && method.getReturnType() == boolean.class);
  }
}
