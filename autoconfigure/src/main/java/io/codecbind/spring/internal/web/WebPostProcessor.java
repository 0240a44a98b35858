package io.codecbind.spring.internal.web;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.bind.support.WebBindingInitializer;

/**
 * Installs Codecbind as a web stack's beans are made. A configurer could not: its resolvers come
 * after Spring's own, which would already have taken {@code @RequestBody}.
 *
 * @param <A> the stack's handler adapter
 */
public abstract class WebPostProcessor<A> implements BeanPostProcessor {

  private final Class<A> adapters;
  private final Supplier<? extends WebIntegration<A>> integration;
  private final Map<A, @Nullable WebBindingInitializer> replaced =
      Collections.synchronizedMap(new HashMap<>());

  protected WebPostProcessor(Class<A> adapters, Supplier<? extends WebIntegration<A>> integration) {
    this.adapters = adapters;
    this.integration = integration;
  }

  protected abstract @Nullable WebBindingInitializer initializer(A adapter);

  protected abstract void initializer(A adapter, @Nullable WebBindingInitializer initializer);

  /** Takes each bean once it is initialised. */
  protected abstract void install(Object bean);

  @Override
  public final Object postProcessBeforeInitialization(Object bean, String name) {
    if (adapters.isInstance(bean)) {
      A adapter = adapters.cast(bean);
      WebBindingInitializer original = initializer(adapter);
      replaced.put(adapter, original);
      initializer(adapter, integration.get().validatingOnce(adapter, original));
    }
    return bean;
  }

  @Override
  public final Object postProcessAfterInitialization(Object bean, String name) {
    if (adapters.isInstance(bean)) {
      initializer(adapters.cast(bean), replaced.remove(bean));
    }
    install(bean);
    return bean;
  }
}
