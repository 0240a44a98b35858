package io.codecbind.spring.internal.webflux;

import io.codecbind.spring.internal.web.WebPostProcessor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/** Installs Codecbind as WebFlux's beans are made. */
public final class WebFluxPostProcessor extends WebPostProcessor<RequestMappingHandlerAdapter> {

  private final Supplier<WebFluxIntegration> integration;

  public WebFluxPostProcessor(Supplier<WebFluxIntegration> integration) {
    super(RequestMappingHandlerAdapter.class, integration);
    this.integration = integration;
  }

  @Override
  protected @Nullable WebBindingInitializer initializer(RequestMappingHandlerAdapter adapter) {
    return adapter.getWebBindingInitializer();
  }

  @Override
  protected void initializer(
      RequestMappingHandlerAdapter adapter, @Nullable WebBindingInitializer initializer) {
    adapter.setWebBindingInitializer(initializer);
  }

  @Override
  protected void install(Object bean) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      integration.get().install(adapter);
    }
  }
}
