package io.codecbind.spring.internal.mvc;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Installs Codecbind as Spring MVC's beans are made. A {@code WebMvcConfigurer} could not: its
 * resolvers come after Spring's own, which would already have taken {@code @RequestBody}.
 */
public final class MvcPostProcessor implements BeanPostProcessor {
  private final Supplier<MvcIntegration> integration;
  private final Map<Object, WebBindingInitializer> replaced = new ConcurrentHashMap<>();

  public MvcPostProcessor(Supplier<MvcIntegration> integration) {
    this.integration = integration;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    // The adapter takes its method validator from the initializer, once, as it is initialised.
    if (bean instanceof RequestMappingHandlerAdapter adapter
        && adapter.getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer original
        && ClassUtils.isPresent("jakarta.validation.Validator", getClass().getClassLoader())) {
      replaced.put(adapter, original);
      adapter.setWebBindingInitializer(
          SingleValidation.initializer(original, integration.get().plans()));
    }
    return bean;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      Optional.ofNullable(replaced.remove(adapter)).ifPresent(adapter::setWebBindingInitializer);
      integration.get().install(adapter);
    } else if (bean instanceof HandlerExceptionResolverComposite resolvers) {
      integration.get().install(resolvers);
    }
    return bean;
  }
}
