package io.codecbind.internal.constraints;

import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.validator.constraints.Length;

/** The standard constraints for which an application has defined validators of its own. */
final class RedefinedConstraints {
  private static final String BUILT_IN = "org.hibernate.validator.internal.constraintvalidators.";

  /** For each such constraint, the types that it no longer judges in the standard way. */
  private final Map<Class<?>, List<Class<?>>> types = new HashMap<>();

  /** A Validator shows a constraint's definition only where the constraint is used. */
  @SuppressWarnings({"UnusedVariable", "MultipleNullnessAnnotations"})
  private static final class Specimen {
    @AssertFalse
    @AssertTrue
    @DecimalMax("0")
    @DecimalMin("0")
    @Digits(integer = 1, fraction = 0)
    @Email
    @Future
    @FutureOrPresent
    @Length
    @Max(0)
    @Min(0)
    @Negative
    @NegativeOrZero
    @NotBlank
    @NotEmpty
    @NotNull
    @Null
    @Past
    @PastOrPresent
    @Pattern(regexp = "")
    @Positive
    @PositiveOrZero
    @Size
    String all = "";
  }

  RedefinedConstraints(Validator validator) {
    PropertyDescriptor all =
        validator.getConstraintsForClass(Specimen.class).getConstraintsForProperty("all");
    for (ConstraintDescriptor<?> constraint :
        all == null ? Set.<ConstraintDescriptor<?>>of() : all.getConstraintDescriptors()) {
      List<Class<?>> own =
          constraint.getConstraintValidatorClasses().stream()
              .filter(each -> !each.getName().startsWith(BUILT_IN))
              .<Class<?>>map(RedefinedConstraints::validatedType)
              .toList();
      if (constraint.getClass().getName().startsWith("org.hibernate.")) {
        types.put(constraint.getAnnotation().annotationType(), own);
      }
    }
  }

  boolean include(DeclaredConstraint constraint, Class<?> type) {
    return types.getOrDefault(constraint.type(), List.of()).stream()
        .anyMatch(own -> own.isAssignableFrom(type));
  }

  private static Class<?> validatedType(Class<?> validator) {
    return TypeUse.of(validator)
        .inheritedVariables()
        .getOrDefault(ConstraintValidator.class.getTypeParameters()[1], TypeUse.ANY)
        .raw();
  }
}
