package io.codecbind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record with one component as a value type, which travels as that component.
 *
 * <pre>{@code
 * @Brand
 * record Sku(@Pattern(regexp = "[A-Z]{3}-\\d+") String value) {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Brand {}
