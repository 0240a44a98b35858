package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.web.WebPostProcessor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Installs Codecbind as Spring MVC's beans are made. */
public final class MvcPostProcessor extends WebPostProcessor<RequestMappingHandlerAdapter> {

  private final Supplier<MvcIntegration> integration;

  public MvcPostProcessor(Supplier<MvcIntegration> integration) {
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
    } else if (bean instanceof HandlerExceptionResolverComposite resolvers) {
      integration.get().install(resolvers);
    }
  }
}
