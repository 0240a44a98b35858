package io.codecbind.blackbox.jackson;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Valid JSON for a declaration of the corpus, in single quotes. Each {@code $s} stands for some
 * text, and each {@code $i} for an integer.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Sample {
  String[] value();

  /** Whether Jackson reads the whole type, or a part of it. */
  boolean bridged() default false;
}
