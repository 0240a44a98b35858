package io.codecbind.demo.customers;

import io.codecbind.types.Email;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An ordinary Jakarta constraint, whose validator asks a bean. Its error code is UNREGISTERED. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@Constraint(validatedBy = Unregistered.Check.class)
@interface Unregistered {

  String message() default "{shop.email.registered}";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};

  record Check(Customers customers) implements ConstraintValidator<Unregistered, Email> {
    @Override
    public boolean isValid(Email email, ConstraintValidatorContext context) {
      return !customers.has(email);
    }
  }
}
