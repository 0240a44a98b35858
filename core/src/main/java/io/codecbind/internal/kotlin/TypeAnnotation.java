package io.codecbind.internal.kotlin;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AnnotationAttributes;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;

/**
 * Stands for an annotation on a Kotlin type. The one that kotlin-reflect makes throws for each
 * attribute that is left at its default.
 */
record TypeAnnotation(Annotation written) implements InvocationHandler {
  static Annotation withDefaults(Annotation written) {
    Class<? extends Annotation> type = written.annotationType();
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, new TypeAnnotation(written)));
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getParameterCount() == 1) {
      return arguments[0] instanceof Annotation other
          && other.annotationType() == written.annotationType()
          && Arrays.deepEquals(
              AnnotationAttributes.of((Annotation) proxy).values().toArray(),
              AnnotationAttributes.of(other).values().toArray());
    }
    try {
      method.setAccessible(true);
      return method.invoke(written);
    } catch (InvocationTargetException e) {
      if (method.getDefaultValue() == null) {
        throw requireNonNull(e.getCause());
      }
      return method.getDefaultValue();
    }
  }
}
