package io.codecbind.spring.autoconfigure;

import io.codecbind.spring.internal.jdbc.DataJdbcPostProcessor;
import io.codecbind.spring.internal.jdbc.JdbcClientPostProcessor;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Lets {@code JdbcClient} and Spring Data JDBC store value types. */
@AutoConfiguration
@ConditionalOnClass(JdbcClient.class)
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
final class CodecbindJdbcAutoConfiguration {
  @Bean
  static BeanPostProcessor codecbindJdbcClientPostProcessor() {
    return new JdbcClientPostProcessor();
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(JdbcCustomConversions.class)
  static final class Repositories {
    @Bean
    static BeanPostProcessor codecbindDataJdbcPostProcessor(ListableBeanFactory beans) {
      return new DataJdbcPostProcessor(beans);
    }
  }
}
