package io.codecbind.spring.internal.web;

import io.codecbind.spring.internal.binding.HandlerPlans;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.executable.ExecutableValidator;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Set;
import org.springframework.util.ClassUtils;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;

/**
 * The validator behind Spring's method validation, which passes over what Codecbind has just
 * checked.
 */
final class SingleValidation extends SpringValidatorAdapter {
  private final HandlerPlans plans;

  private SingleValidation(jakarta.validation.Validator validator, HandlerPlans plans) {
    super(validator);
    this.plans = plans;
  }

  static WebBindingInitializer initializer(
      ConfigurableWebBindingInitializer original, HandlerPlans plans) {
    org.springframework.validation.Validator spring = original.getValidator();
    jakarta.validation.Validator validator =
        spring instanceof jakarta.validation.Validator direct
            ? direct
            : spring instanceof SmartValidator smart
                ? smart.unwrap(jakarta.validation.Validator.class)
                : null;
    if (validator == null) {
      return original;
    }
    ConfigurableWebBindingInitializer initializer = new ConfigurableWebBindingInitializer();
    initializer.setValidator(new SingleValidation(validator, plans));
    initializer.setMessageCodesResolver(original.getMessageCodesResolver());
    return initializer;
  }

  @Override
  public ExecutableValidator forExecutables() {
    ExecutableValidator all = super.forExecutables();
    return new ExecutableValidator() {
      @Override
      public <T> Set<ConstraintViolation<T>> validateParameters(
          T target, Method method, Object[] arguments, Class<?>... groups) {
        return plans.of(method, ClassUtils.getUserClass(target)).validation().complete()
            ? Set.of()
            : all.validateParameters(target, method, arguments, groups);
      }

      @Override
      public <T> Set<ConstraintViolation<T>> validateReturnValue(
          T target, Method method, Object value, Class<?>... groups) {
        return all.validateReturnValue(target, method, value, groups);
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
