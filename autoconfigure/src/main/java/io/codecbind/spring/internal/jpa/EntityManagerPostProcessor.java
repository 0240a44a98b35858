package io.codecbind.spring.internal.jpa;

import static java.util.Objects.requireNonNull;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.util.ClassUtils;

/** Hands each persistence unit's classes to the {@link ValueTypeContributor}. */
public final class EntityManagerPostProcessor implements BeanPostProcessor {

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof LocalContainerEntityManagerFactoryBean factory) {
      // The unit is scanned as the bean is initialised, before Hibernate starts.
      ValueTypeContributor.Unit unit =
          () ->
              requireNonNull(factory.getPersistenceUnitInfo()).getManagedClassNames().stream()
                  .filter(managed -> ClassUtils.isPresent(managed, factory.getBeanClassLoader()))
                  .<Class<?>>map(
                      managed -> ClassUtils.resolveClassName(managed, factory.getBeanClassLoader()))
                  .toList();
      factory.getJpaPropertyMap().put(ValueTypeContributor.SETTING, unit);
    }
    return bean;
  }
}
