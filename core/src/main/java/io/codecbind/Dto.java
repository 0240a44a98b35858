package io.codecbind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record, a class or a tagged supertype of those as decoded, validated, encoded and
 * documented by its codec. Its subtypes, and the types that it refers to, need no mark.
 *
 * <pre>{@code
 * @Dto
 * record Signup(Email email, @Min(18) int age, Optional<Phone> phone) {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Dto {

  /** Whether an unknown key is an UNKNOWN_FIELD fault. By default it is dropped. */
  boolean strict() default false;

  /**
   * DTOs whose same-named fields give this one's their constraints, defaults, wire names and
   * sensitivity. The first that has a field counts. Rules between fields follow if all those fields
   * do.
   */
  Class<?>[] from() default {};

  /**
   * Which fields must be sent. The choice also covers the unmarked types that this one refers to.
   */
  Required required() default Required.DEFAULT;

  /**
   * Whether marking this type may change what is accepted and written. A type with {@link #strict}
   * or {@link #from} is always read by its codec.
   */
  Compatibility compatibility() default Compatibility.DEFAULT;

  /** Whose verdict holds for a marked type. */
  enum Compatibility {
    /** As the application has set it, which is {@link #NONE} unless it says otherwise. */
    DEFAULT,

    /** The codec's: its fields are required, and its JSON is never coerced. */
    NONE,

    /**
     * Spring's: exactly what Jackson and the Validator accept is accepted, and Jackson writes the
     * response. A refused request still gets all its faults at once.
     */
    SPRING
  }

  /** Which of a type's derived fields and elements must have a value. */
  enum Required {
    /** As the application has set it, which is {@link #ALL} unless it says otherwise. */
    DEFAULT,
    /** All that are not {@code @Nullable}, an {@code Optional} or given a default. */
    ALL,
    /**
     * Those that a constraint, {@code @JsonProperty} or {@code @Schema} demands, and those that the
     * mapper cannot do without. The others keep null, zero or their initial value, as under
     * {@code @Valid}.
     */
    CONSTRAINED
  }
}
