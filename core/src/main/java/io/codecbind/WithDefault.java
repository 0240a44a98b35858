package io.codecbind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The value of a field or parameter that is left out. An invalid default is a declaration mistake.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.PARAMETER})
public @interface WithDefault {

  /**
   * The text itself for a type that travels as a string, and JSON otherwise: {@code "20"}, {@code
   * "[]"}.
   */
  String value();
}
