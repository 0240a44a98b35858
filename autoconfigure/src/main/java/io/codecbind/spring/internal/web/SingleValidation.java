package io.codecbind.spring.internal.web;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.ParameterValidation;
import io.codecbind.spring.internal.validation.ValueTypeValidation;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.executable.ExecutableValidator;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;

/**
 * The validator behind Spring's method validation, which passes over what Codecbind has just
 * checked.
 */
final class SingleValidation extends SpringValidatorAdapter {
  private final Supplier<HandlerPlans> plans;
  private final SingletonSupplier<ValueTypeValidation> valueTypes;

  private SingleValidation(jakarta.validation.Validator validator, Supplier<HandlerPlans> plans) {
    super(validator);
    this.valueTypes =
        SingletonSupplier.of(() -> new ValueTypeValidation(() -> plans.get().engine()));
    this.plans = plans;
  }

  static WebBindingInitializer initializer(
      ConfigurableWebBindingInitializer original, Supplier<HandlerPlans> plans) {
    jakarta.validation.Validator validator =
        (jakarta.validation.Validator)
            requireNonNull(BeanValidators.unwrap(original.getValidator()));
    ConfigurableWebBindingInitializer initializer = new ConfigurableWebBindingInitializer();
    initializer.setValidator(new SingleValidation(validator, plans));
    initializer.setMessageCodesResolver(original.getMessageCodesResolver());
    return initializer;
  }

  @Override
  public ExecutableValidator forExecutables() {
    ExecutableValidator all = super.forExecutables();
    return new ExecutableValidator() {
      private ExecutableValidator of(Object target, Method method) {
        jakarta.validation.Validator substitute =
            valueTypes.obtain().substitute(method, ClassUtils.getUserClass(target));
        return substitute == null ? all : substitute.forExecutables();
      }

      @Override
      public <T> Set<ConstraintViolation<T>> validateParameters(
          T target, Method method, Object[] arguments, Class<?>... groups) {
        ParameterValidation own =
            plans.get().of(method, ClassUtils.getUserClass(target)).validation();
        return own.complete()
            ? Set.of()
            : of(target, method).validateParameters(target, method, arguments, groups).stream()
                .filter(violation -> !own.isHeld(violation))
                .collect(Collectors.toCollection(LinkedHashSet::new));
      }

      @Override
      public <T> Set<ConstraintViolation<T>> validateReturnValue(
          T target, Method method, Object value, Class<?>... groups) {
        return of(target, method).validateReturnValue(target, method, value, groups);
      }

      @Override
      public <T> Set<ConstraintViolation<T>> validateConstructorParameters(
          Constructor<? extends T> constructor, Object[] arguments, Class<?>... groups) {
        return all.validateConstructorParameters(constructor, arguments, groups);
      }

      @Override
      public <T> Set<ConstraintViolation<T>> validateConstructorReturnValue(
          Constructor<? extends T> constructor, T value, Class<?>... groups) {
        return all.validateConstructorReturnValue(constructor, value, groups);
      }
    };
  }
}
