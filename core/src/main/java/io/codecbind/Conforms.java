package io.codecbind;

import io.codecbind.internal.adapter.ConformsValidator;
import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A Jakarta constraint that applies a value type's rule to a plain string or number, in any bean.
 * Null is valid.
 *
 * <pre>{@code
 * @Conforms(Email.class) private String email;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({
  ElementType.FIELD,
  ElementType.METHOD,
  ElementType.PARAMETER,
  ElementType.ANNOTATION_TYPE,
  ElementType.TYPE_USE
})
@Constraint(validatedBy = ConformsValidator.class)
public @interface Conforms {

  /**
   * A built-in value type, a {@link Brand}, or another codec-backed type that travels as a scalar.
   */
  Class<?> value();

  /** The message; by default, the value type's own. */
  String message() default "";

  /** The groups that the constraint belongs to. */
  Class<?>[] groups() default {};

  /** The constraint's payload. */
  Class<? extends Payload>[] payload() default {};
}
