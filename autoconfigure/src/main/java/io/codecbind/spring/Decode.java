package io.codecbind.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Decodes a handler's parameter from one part of the request. A record or a map is filled from the
 * whole source, and needs no {@code @Dto}; a scalar or a list takes the value of the parameter's
 * name.
 *
 * <pre>{@code
 * @GetMapping("/shops/{id}/products")
 * List<Product> find(@Decode(PATH) UUID id, @Decode(QUERY) Search search)
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Decode {

  /** Where the value comes from. */
  Source value() default Source.BODY;

  /** The name of a {@code Codec} bean to use instead of the type's own codec. */
  String codec() default "";
}
