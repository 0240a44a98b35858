package io.codecbind.spring.internal.reflect;

import java.lang.annotation.Annotation;
import java.util.Map;
import org.springframework.core.annotation.MergedAnnotation;

/** Reads an annotation whose attributes are not known at compile time. */
public final class AnnotationValues {
  private AnnotationValues() {}

  /** The attributes that differ from their defaults. */
  public static Map<String, Object> written(Annotation annotation) {
    return MergedAnnotation.from(annotation).filterDefaultValues().asMap();
  }
}
