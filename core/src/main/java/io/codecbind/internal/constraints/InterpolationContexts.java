package io.codecbind.internal.constraints;

import jakarta.validation.Configuration;
import jakarta.validation.ConstraintTarget;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Payload;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ValidateUnwrappedValue;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.validator.messageinterpolation.ExpressionLanguageFeatureLevel;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * What a message interpolator is told about a constraint that a rule, not a Validator, found
 * broken.
 */
final class InterpolationContexts {
  static final boolean HIBERNATE =
      Constraints.present("org.hibernate.validator.HibernateValidator");

  private InterpolationContexts() {}

  static MessageInterpolator.Context of(DeclaredConstraint constraint, @Nullable Object value) {
    Descriptor descriptor = new Descriptor(constraint);
    return HIBERNATE ? Hibernate.context(descriptor, value) : new Plain(descriptor, value);
  }

  /**
   * The default factory. Without an expression language, Hibernate Validator's needs another
   * interpolator.
   */
  static ValidatorFactory defaultFactory() {
    Configuration<?> configuration = Validation.byDefaultProvider().configure();
    if (HIBERNATE && !Constraints.present("jakarta.el.ExpressionFactory")) {
      configuration = configuration.messageInterpolator(Hibernate.withoutExpressions());
    }
    return configuration.buildValidatorFactory();
  }

  private record Plain(
      ConstraintDescriptor<?> getConstraintDescriptor, @Nullable Object getValidatedValue)
      implements MessageInterpolator.Context {
    @Override
    public <T> T unwrap(Class<T> type) {
      return type.cast(this);
    }
  }

  /** Hibernate Validator evaluates {@code ${…}} only for a context of its own kind. */
  private record Hibernate(
      ConstraintDescriptor<?> getConstraintDescriptor, @Nullable Object getValidatedValue)
      implements HibernateMessageInterpolatorContext {

    static MessageInterpolator.Context context(Descriptor descriptor, @Nullable Object value) {
      return new Hibernate(descriptor, value);
    }

    static MessageInterpolator withoutExpressions() {
      return new ParameterMessageInterpolator();
    }

    @Override
    public Class<?> getRootBeanType() {
      return Object.class;
    }

    @Override
    public Map<String, Object> getMessageParameters() {
      return Map.of();
    }

    @Override
    public Map<String, Object> getExpressionVariables() {
      return Map.of();
    }

    @Override
    public jakarta.validation.Path getPropertyPath() {
      return Collections::emptyIterator;
    }

    @Override
    public ExpressionLanguageFeatureLevel getExpressionLanguageFeatureLevel() {
      return ExpressionLanguageFeatureLevel.BEAN_PROPERTIES;
    }

    @Override
    public <T> T unwrap(Class<T> type) {
      return type.cast(this);
    }
  }

  record Descriptor(DeclaredConstraint constraint) implements ConstraintDescriptor<Annotation> {
    @Override
    public Annotation getAnnotation() {
      return constraint.annotation();
    }

    @Override
    public String getMessageTemplate() {
      return constraint.message();
    }

    @Override
    public Map<String, Object> getAttributes() {
      return constraint.attributes();
    }

    @Override
    public Set<Class<?>> getGroups() {
      return Set.of();
    }

    @Override
    public Set<Class<? extends Payload>> getPayload() {
      return Set.of();
    }

    @Override
    public ConstraintTarget getValidationAppliesTo() {
      return ConstraintTarget.IMPLICIT;
    }

    @Override
    public List<Class<? extends ConstraintValidator<Annotation, ?>>>
        getConstraintValidatorClasses() {
      return List.of();
    }

    @Override
    public Set<ConstraintDescriptor<?>> getComposingConstraints() {
      return Set.of();
    }

    @Override
    public boolean isReportAsSingleViolation() {
      return false;
    }

    @Override
    public ValidateUnwrappedValue getValueUnwrapping() {
      return ValidateUnwrappedValue.DEFAULT;
    }

    @Override
    public <U> U unwrap(Class<U> type) {
      return type.cast(this);
    }
  }
}
