package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import io.codecbind.spring.internal.binding.HandlerInput;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DefaultMessageCodesResolver;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.CustomValidatorBean;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.method.annotation.HandlerMethodValidationException;

/**
 * Finds the constraints behind a fault, and has Spring make its usual errors of them. It is loaded
 * only where Jakarta's classes are.
 */
public final class ConstraintErrors {
  private ConstraintErrors() {}

  /**
   * The violations that a Validator would report for a fault; none if no constraint has found it.
   * Takes their path.
   */
  static List<ConstraintViolation<Object>> behind(
      Fault fault, JavaPlace place, List<Object> path, CodecEngine engine) {
    return engine
        .validation()
        .violations(fault, place.model(), place.omitted(), path, LocaleContextHolder.getLocale());
  }

  /** Adds the errors of the constraints behind a fault, and tells whether there are any. */
  static boolean add(Fault fault, JavaPlace place, CodecEngine engine, BindingResult errors) {
    List<ConstraintViolation<Object>> violations = behind(fault, place, place.path(), engine);
    String field = Path.ofBean(place.path());
    violations.stream()
        .filter(
            violation ->
                errors.getAllErrors().stream().noneMatch(known -> isOf(known, violation, field)))
        .forEach(violation -> new Adapter().add(violation, errors));
    return !violations.isEmpty();
  }

  /**
   * What method validation throws for a parameter's faults; null unless constraints have found them
   * all.
   */
  public static @Nullable Exception ofParameter(
      HandlerInput input, List<Fault> faults, Object controller, CodecEngine engine) {
    Method method = requireNonNull(input.parameter().getMethod());
    Set<ConstraintViolation<Object>> violations = new LinkedHashSet<>();
    for (Fault fault : faults) {
      JavaPlace place = JavaPlace.of(fault, input);
      List<Object> path =
          Stream.concat(
                  Stream.of(
                      method.getName(),
                      requireNonNullElse(input.parameter().getParameterName(), input.objectName())),
                  place.path().stream())
              .toList();
      List<ConstraintViolation<Object>> found = behind(fault, place, path, engine);
      if (found.isEmpty()) {
        return null;
      }
      violations.addAll(found);
    }
    if (AnnotatedElementUtils.hasAnnotation(
        input.parameter().getContainingClass(), Validated.class)) {
      return new ConstraintViolationException(violations);
    }
    Map<MessageSourceResolvable, Object> errors = new LinkedHashMap<>();
    violations.forEach(
        violation -> errors.put(new Adapter().ofParameter(violation, input), violation));
    return new HandlerMethodValidationException(
        MethodValidationResult.create(
            controller,
            method,
            List.of(
                new ParameterValidationResult(
                    input.parameter(),
                    violations.iterator().next().getInvalidValue(),
                    errors.keySet(),
                    null,
                    null,
                    null,
                    (error, type) -> requireNonNull(errors.get(error))))));
  }

  public static Class<? extends Throwable> exceptionType() {
    return ConstraintViolationException.class;
  }

  /** One constraint may be compiled into several rules. */
  private static boolean isOf(ObjectError known, ConstraintViolation<?> violation, String field) {
    ConstraintViolation<?> other =
        known.contains(ConstraintViolation.class) ? known.unwrap(ConstraintViolation.class) : null;
    return other != null
        && (known instanceof FieldError error ? error.getField() : "").equals(field)
        && other
            .getConstraintDescriptor()
            .getAnnotation()
            .equals(violation.getConstraintDescriptor().getAnnotation())
        && other.getMessage().equals(violation.getMessage());
  }

  /** Opens the steps that Spring keeps for subclasses. It validates nothing. */
  private static final class Adapter extends CustomValidatorBean {
    void add(ConstraintViolation<Object> violation, BindingResult errors) {
      processConstraintViolations(Set.of(violation), errors);
    }

    MessageSourceResolvable ofParameter(ConstraintViolation<Object> violation, HandlerInput input) {
      MethodParameter parameter = input.parameter();
      String owner =
          ClassUtils.getShortNameAsProperty(parameter.getContainingClass())
              + "#"
              + requireNonNull(parameter.getMethod()).getName();
      String name = requireNonNullElse(parameter.getParameterName(), input.objectName());
      ConstraintDescriptor<?> constraint = violation.getConstraintDescriptor();
      return new DefaultMessageSourceResolvable(
          new DefaultMessageCodesResolver()
              .resolveMessageCodes(
                  determineErrorCode(constraint), owner, name, parameter.getParameterType()),
          getArgumentsForConstraint(owner, name, constraint),
          violation.getMessage());
    }

    @Override
    protected String determineField(ConstraintViolation<Object> violation) {
      return violation.getPropertyPath().toString();
    }

    @Override
    protected @Nullable Object getRejectedValue(
        String field, ConstraintViolation<Object> violation, BindingResult errors) {
      return violation.getInvalidValue();
    }
  }
}
