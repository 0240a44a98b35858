package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.UnexpectedTypeException;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.ValidatorFactory;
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
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.time.Duration;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.HibernateValidatorFactory;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.constraints.Length;
import org.jspecify.annotations.Nullable;

/**
 * Builds a Hibernate Validator whose standard constraints look into a value type or an {@code
 * Optional}, as a codec's do. It is a second one, because a constraint can be defined only once for
 * a factory, and the application may have done so.
 */
record ValueTypeValidators(ConstraintValidatorFactory application, RuleCompiler rules)
    implements ConstraintValidatorFactory {

  static ValidatorFactory beside(ValidatorFactory application, RuleCompiler rules) {
    HibernateValidatorConfiguration configuration = configuredLike(application);
    ConstraintMapping mapping = configuration.createConstraintMapping();
    for (Class<?> definition : Definitions.class.getDeclaredClasses()) {
      Class<Annotation> constraint =
          Casts.unchecked(TypeUse.of(definition.getGenericInterfaces()[0]).argument(0).raw());
      mapping.constraintDefinition(constraint).validatedBy(Casts.unchecked(definition));
    }
    return configuration
        .addMapping(mapping)
        .constraintValidatorFactory(
            new ValueTypeValidators(application.getConstraintValidatorFactory(), rules))
        .buildValidatorFactory();
  }

  /** How far a client's clock may be from the server's. */
  static Duration tolerance(ValidatorFactory factory) {
    try {
      return factory.unwrap(HibernateValidatorFactory.class).getTemporalValidationTolerance();
    } catch (ValidationException otherProvider) {
      return Duration.ZERO;
    }
  }

  static HibernateValidatorConfiguration configuredLike(ValidatorFactory application) {
    return Validation.byProvider(HibernateValidator.class)
        .configure()
        .constraintValidatorFactory(application.getConstraintValidatorFactory())
        .messageInterpolator(application.getMessageInterpolator())
        .traversableResolver(application.getTraversableResolver())
        .parameterNameProvider(application.getParameterNameProvider())
        .temporalValidationTolerance(tolerance(application))
        .clockProvider(application.getClockProvider());
  }

  @Override
  public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
    return type.getDeclaringClass() == Definitions.class
        ? Casts.unchecked(new OnContent())
        : application.getInstance(type);
  }

  @Override
  public void releaseInstance(ConstraintValidator<?, ?> instance) {
    if (!(instance instanceof OnContent)) {
      application.releaseInstance(instance);
    }
  }

  private final class OnContent implements ConstraintValidator<Annotation, Object> {
    private @Nullable DeclaredConstraint constraint;

    @Override
    public void initialize(Annotation annotation) {
      constraint = new DeclaredConstraint(annotation, AnnotationAttributes.of(annotation));
    }

    @Override
    public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
      DeclaredConstraint declared = requireNonNull(constraint);
      Object content = ConstraintFaults.content(value);
      if (content != null && !rules.judges(declared, content.getClass())) {
        throw new UnexpectedTypeException(
            "@"
                + declared.standardName()
                + " cannot be applied to "
                + content.getClass().getName());
      }
      return rules.explain(declared, content) == null;
    }
  }

  /**
   * A definition needs a type for each constraint. These are for any object, so they are chosen
   * last.
   */
  interface Definitions {
    interface OnAssertFalse extends ConstraintValidator<AssertFalse, Object> {}

    interface OnAssertTrue extends ConstraintValidator<AssertTrue, Object> {}

    interface OnDecimalMax extends ConstraintValidator<DecimalMax, Object> {}

    interface OnDecimalMin extends ConstraintValidator<DecimalMin, Object> {}

    interface OnDigits extends ConstraintValidator<Digits, Object> {}

    interface OnEmail extends ConstraintValidator<Email, Object> {}

    interface OnFuture extends ConstraintValidator<Future, Object> {}

    interface OnFutureOrPresent extends ConstraintValidator<FutureOrPresent, Object> {}

    interface OnLength extends ConstraintValidator<Length, Object> {}

    interface OnMax extends ConstraintValidator<Max, Object> {}

    interface OnMin extends ConstraintValidator<Min, Object> {}

    interface OnNegative extends ConstraintValidator<Negative, Object> {}

    interface OnNegativeOrZero extends ConstraintValidator<NegativeOrZero, Object> {}

    interface OnNotBlank extends ConstraintValidator<NotBlank, Object> {}

    interface OnNotEmpty extends ConstraintValidator<NotEmpty, Object> {}

    interface OnPast extends ConstraintValidator<Past, Object> {}

    interface OnPastOrPresent extends ConstraintValidator<PastOrPresent, Object> {}

    interface OnPattern extends ConstraintValidator<Pattern, Object> {}

    interface OnPositive extends ConstraintValidator<Positive, Object> {}

    interface OnPositiveOrZero extends ConstraintValidator<PositiveOrZero, Object> {}

    interface OnSize extends ConstraintValidator<Size, Object> {}
  }
}
