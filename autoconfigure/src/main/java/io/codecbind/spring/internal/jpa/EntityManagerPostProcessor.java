package io.codecbind.spring.internal.jpa;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.CodecEngine;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.util.ClassUtils;

/** Hands each persistence unit's classes to the {@link ValueTypeContributor}. */
public final class EntityManagerPostProcessor implements BeanPostProcessor {
  private final Supplier<CodecEngine> engine;

  public EntityManagerPostProcessor(Supplier<CodecEngine> engine) {
    this.engine = engine;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof LocalContainerEntityManagerFactoryBean factory) {
      // The unit is scanned as the bean is initialised, before Hibernate starts.
      Supplier<List<Class<?>>> classes =
          () ->
              requireNonNull(factory.getPersistenceUnitInfo()).getManagedClassNames().stream()
                  .filter(managed -> ClassUtils.isPresent(managed, factory.getBeanClassLoader()))
                  .<Class<?>>map(
                      managed -> ClassUtils.resolveClassName(managed, factory.getBeanClassLoader()))
                  .toList();
      factory
          .getJpaPropertyMap()
          .put(ValueTypeContributor.SETTING, new ValueTypeContributor.Unit(classes, engine));
    }
    return bean;
  }
}
