package io.codecbind.internal.model;

import io.codecbind.internal.spi.InvalidDeclarationException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Reads an annotation whose class is not known at compile time. */
public final class AnnotationAttributes {
  private AnnotationAttributes() {}

  /** All attributes, by name. */
  public static Map<String, Object> of(Annotation annotation) {
    return read(annotation, false);
  }

  /** The attributes that differ from their defaults. */
  public static Map<String, Object> written(Annotation annotation) {
    return read(annotation, true);
  }

  private static Map<String, Object> read(Annotation annotation, boolean writtenOnly) {
    Map<String, Object> attributes = new TreeMap<>();
    for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
      if (Modifier.isAbstract(attribute.getModifiers()) && attribute.trySetAccessible()) {
        try {
          Object value = attribute.invoke(annotation);
          if (!writtenOnly || !Objects.deepEquals(value, attribute.getDefaultValue())) {
            attributes.put(attribute.getName(), value);
          }
        } catch (ReflectiveOperationException e) {
          throw new InvalidDeclarationException(
              "@" + annotation.annotationType().getSimpleName() + " cannot be read", e);
        }
      }
    }
    return attributes;
  }
}
