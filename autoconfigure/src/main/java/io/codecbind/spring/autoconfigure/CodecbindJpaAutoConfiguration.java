package io.codecbind.spring.autoconfigure;

import io.codecbind.spring.internal.jpa.EntityManagerPostProcessor;
import org.hibernate.boot.model.TypeContributor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;

/** Lets JPA entities hold value types, where Hibernate is the provider. */
@AutoConfiguration
@ConditionalOnClass({LocalContainerEntityManagerFactoryBean.class, TypeContributor.class})
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
public final class CodecbindJpaAutoConfiguration {

  CodecbindJpaAutoConfiguration() {}

  @Bean
  static BeanPostProcessor codecbindEntityManagerPostProcessor() {
    return new EntityManagerPostProcessor();
  }
}
