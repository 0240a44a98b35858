package io.codecbind.spring.internal.mvc;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Installs Codecbind as Spring MVC's beans are made. A {@code WebMvcConfigurer} could not: its
 * resolvers come after Spring's own, which would already have taken {@code @RequestBody}.
 */
public final class MvcPostProcessor implements BeanPostProcessor {
  private final Supplier<MvcIntegration> integration;
  private final Map<Object, @Nullable WebBindingInitializer> replaced =
      Collections.synchronizedMap(new HashMap<>());

  public MvcPostProcessor(Supplier<MvcIntegration> integration) {
    this.integration = integration;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      replaced.put(adapter, adapter.getWebBindingInitializer());
      adapter.setWebBindingInitializer(
          integration.get().validatingOnce(adapter.getWebBindingInitializer()));
    }
    return bean;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      adapter.setWebBindingInitializer(replaced.remove(adapter));
      integration.get().install(adapter);
    } else if (bean instanceof HandlerExceptionResolverComposite resolvers) {
      integration.get().install(resolvers);
    }
    return bean;
  }
}
