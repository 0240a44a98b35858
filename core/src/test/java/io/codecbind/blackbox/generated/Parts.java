package io.codecbind.blackbox.generated;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;

/** What the generated declarations refer to. */
public final class Parts {
  private Parts() {}

  /** A validation group. */
  public interface Extra {}

  /** An enum with a renamed constant. */
  public enum Colour {
    RED,
    @JsonProperty("green")
    GREEN
  }

  /** A constraint that only a Validator can run. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.FIELD, ElementType.METHOD, ElementType.TYPE_USE})
  @Constraint(validatedBy = NotBadCheck.class)
  public @interface NotBad {
    String message() default "Is bad";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  /** Refuses the text "bad", and an object with a field that holds it. */
  public static final class NotBadCheck implements ConstraintValidator<NotBad, Object> {
    @Override
    public boolean isValid(Object value, ConstraintValidatorContext context) {
      return !State.holds(value, "bad");
    }
  }

  /** An application's own deserializer. */
  public static final class Reversed extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      return new StringBuilder(context.readValue(in, String.class)).reverse().toString();
    }
  }
}
