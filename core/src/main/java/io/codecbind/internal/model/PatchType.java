package io.codecbind.internal.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks the public type of patches, which the linker cannot refer to since it lies above. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PatchType {
  /** Its implementation, whose one constructor takes the document that was read. */
  Class<?> value();
}
