package io.codecbind.spring.internal.binding;

import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.reflect.SpringMembers;
import jakarta.validation.ValidatorFactory;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.Validator;
import org.springframework.validation.beanvalidation.OptionalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** Relates Spring's validators to the Bean Validation that codecs already apply. */
public final class BeanValidators {
  /** Whether Jakarta's classes are there. */
  public static final boolean PRESENT =
      ClassUtils.isPresent("jakarta.validation.Validator", BeanValidators.class.getClassLoader());

  private BeanValidators() {}

  /** The Jakarta {@code Validator} behind one of Spring's; null if there is none. */
  public static @Nullable Object unwrap(@Nullable Validator validator) {
    return PRESENT && validator != null ? Jakarta.unwrap(validator) : null;
  }

  /** Whether a validator finds no more than an engine's codecs do. */
  public static boolean isCovered(Validator validator, CodecEngine engine) {
    Object bean = unwrap(validator);
    return bean != null
        && (Jakarta.isFallback(bean) || engine.validation().isRunBy(bean))
        && !SpringMembers.overrides(validator, Set.of("validate"))
        && !(bean instanceof Validator && SpringMembers.overrides(bean, Set.of("validate")));
  }

  /**
   * An engine that uses the Validator which an application has given its web stack, with its
   * mappings, unless it was given another one itself.
   */
  static CodecEngine following(
      CodecEngine engine, @Nullable Validator validator, ApplicationContext context) {
    Object bean = unwrap(validator);
    BeanValidation constraints = engine.validation();
    if (bean == null || Jakarta.isFallback(bean)) {
      return engine;
    }
    boolean follows =
        constraints.isRunBy(bean)
            ? !constraints.followsMappings()
            : constraints.isRunBy(null) || constraints.isRunBy(Jakarta.bean(context));
    return follows ? engine.withValidator(bean) : engine;
  }

  /**
   * One that applies standard constraints to value types; null if a type has no such constraint.
   */
  static @Nullable Validator forValueTypes(CodecEngine engine, TypeUse type) {
    return PRESENT ? Jakarta.forValueTypes(engine, type) : null;
  }

  /** Apart, so that Jakarta's classes are loaded only if they are there. */
  private static final class Jakarta {
    static @Nullable Validator forValueTypes(CodecEngine engine, TypeUse type) {
      ValidatorFactory other = engine.validation().substituteForBean(type);
      return other == null ? null : new SpringValidatorAdapter(other.getValidator());
    }

    static @Nullable Object unwrap(Validator validator) {
      return validator instanceof jakarta.validation.Validator direct
          ? direct
          : validator instanceof SmartValidator smart
              ? smart.unwrap(jakarta.validation.Validator.class)
              : null;
    }

    /** Whether Spring made it because the application had none. */
    static boolean isFallback(Object validator) {
      return validator.getClass() == OptionalValidatorFactoryBean.class;
    }

    static @Nullable Object bean(ApplicationContext context) {
      return context.getBeanProvider(jakarta.validation.Validator.class).getIfUnique();
    }
  }
}
