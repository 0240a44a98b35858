package io.codecbind.spring.internal.webflux;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.reactive.result.method.annotation.AbstractMessageWriterResultHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Installs Codecbind as WebFlux's beans are made. */
public final class WebFluxPostProcessor implements BeanPostProcessor {

  private final Supplier<WebFluxIntegration> integration;
  private final Map<Object, @Nullable WebBindingInitializer> replaced =
      Collections.synchronizedMap(new HashMap<>());

  public WebFluxPostProcessor(Supplier<WebFluxIntegration> integration) {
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
    } else if (bean instanceof AbstractMessageWriterResultHandler results) {
      integration.get().teach(results.getMessageWriters());
    }
    return bean;
  }
}
