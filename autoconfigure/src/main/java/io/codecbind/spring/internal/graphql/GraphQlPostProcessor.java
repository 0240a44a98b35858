package io.codecbind.spring.internal.graphql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.DeclarationException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.internal.reflect.FluentProxy;
import io.codecbind.spring.internal.reflect.SpringMembers;
import io.codecbind.spring.internal.validation.ValueTypeValidation;
import jakarta.validation.Validator;
import jakarta.validation.executable.ExecutableValidator;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.NativeDetector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.data.method.annotation.support.ArgumentMethodArgumentResolver;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Puts Codecbind's resolver in front of Spring's, since a custom one would come behind them and
 * never get an {@code @Argument}.
 */
public final class GraphQlPostProcessor implements BeanPostProcessor, SmartInitializingSingleton {
  private static final Log logger = LogFactory.getLog(GraphQlPostProcessor.class);

  private final ListableBeanFactory beans;
  private final Supplier<CodecEngine> engine;
  private final List<GraphQlArgumentResolver> resolvers = new CopyOnWriteArrayList<>();
  private final ValueTypeValidation validation;

  public GraphQlPostProcessor(Supplier<CodecEngine> engine, ListableBeanFactory beans) {
    this.beans = beans;
    this.engine = engine;
    this.validation = new ValueTypeValidation(engine);
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof AnnotatedControllerConfigurer) {
      Object composite =
          SpringMembers.read(
              SpringMembers.field(AnnotatedControllerConfigurer.class, "argumentResolvers"), bean);
      List<HandlerMethodArgumentResolver> all =
          SpringMembers.readField(composite, "argumentResolvers");
      GraphQlArgumentBinder binder =
          all.stream()
              .filter(ArgumentMethodArgumentResolver.class::isInstance)
              .map(stock -> ((ArgumentMethodArgumentResolver) stock).getArgumentBinder())
              .findFirst()
              .orElseGet(GraphQlArgumentBinder::new);
      GraphQlArgumentResolver resolver = new GraphQlArgumentResolver(engine.get(), beans, binder);
      resolvers.add(resolver);
      all.add(0, resolver);
      Object helper =
          ReflectionUtils.getField(
              SpringMembers.field(AnnotatedControllerConfigurer.class, "validationHelper"), bean);
      if (helper != null && !NativeDetector.inNativeImage()) {
        Field validator = SpringMembers.field(helper.getClass(), "validator");
        ReflectionUtils.setField(
            validator,
            helper,
            FluentProxy.of(
                SpringMembers.read(validator, helper),
                returned -> returned == ExecutableValidator.class,
                this::validate));
      }
    }
    return bean;
  }

  /**
   * Spring also validates a method that has {@code @Valid} or a constraint, and its Validator
   * cannot look into a value type.
   */
  private @Nullable Object validate(Object validator, Method call, @Nullable Object[] arguments)
      throws Throwable {
    Validator substitute =
        call.getName().equals("validateParameters") && arguments[1] instanceof Method method
            ? validation.substitute(method, ClassUtils.getUserClass(requireNonNull(arguments[0])))
            : null;
    return FluentProxy.proceed(
        substitute != null ? substitute.forExecutables() : validator, call, arguments);
  }

  /** An application with such a mistake has started so far, so it is only warned. */
  @Override
  public void afterSingletonsInstantiated() {
    for (String name : beans.getBeanNamesForAnnotation(Controller.class)) {
      Class<?> controller =
          ClassUtils.getUserClass(requireNonNullElse(beans.getType(name), Object.class));
      for (Method method :
          ReflectionUtils.getUniqueDeclaredMethods(
              controller,
              candidate -> AnnotatedElementUtils.hasAnnotation(candidate, SchemaMapping.class))) {
        try {
          resolvers.forEach(resolver -> resolver.plan(method, controller));
        } catch (DeclarationException mistake) {
          logger.warn("Each call will fail: " + mistake.getMessage());
        }
      }
    }
  }
}
