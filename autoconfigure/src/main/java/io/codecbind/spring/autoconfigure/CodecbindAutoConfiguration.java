package io.codecbind.spring.autoconfigure;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Codecbind;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.ApplicationSettings;
import io.codecbind.spring.internal.SettingsCheck;
import io.codecbind.spring.internal.convert.HttpServiceConversions;
import io.codecbind.spring.internal.convert.UriVariables;
import io.codecbind.spring.internal.convert.ValueTypeConverter;
import io.codecbind.spring.internal.core.CoreAccess;
import io.codecbind.spring.internal.validation.ValidatedProxyPostProcessor;
import java.util.function.Supplier;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.ConfigurationPropertiesBinding;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;
import tools.jackson.databind.JacksonModule;

/**
 * Provides the application's {@link Codecbind}, and gives its codecs to Jackson and to Spring's
 * converters.
 */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
@EnableConfigurationProperties(CodecbindProperties.class)
public final class CodecbindAutoConfiguration {

  CodecbindAutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  Codecbind codecbind(CodecbindProperties properties, ConfigurableApplicationContext context) {
    return ApplicationSettings.of(properties, context)
        .provider(new BeanCodecs(context.getBeanFactory()))
        .build();
  }

  @Bean
  GenericConverter codecbindValueTypeConverter(ObjectProvider<Codecbind> codecbind) {
    return new ValueTypeConverter(engine(codecbind));
  }

  /**
   * Properties are bound before there are beans, Codecbind's own too, so this uses default
   * settings.
   */
  @Bean
  @ConfigurationPropertiesBinding
  @Order(Ordered.HIGHEST_PRECEDENCE)
  static GenericConverter codecbindPropertiesConverter() {
    return new ValueTypeConverter(CORE::defaultEngine);
  }

  @Bean
  JacksonModule codecbindJacksonModule(ObjectProvider<Codecbind> codecbind) {
    return CORE.module(engine(codecbind));
  }

  @Bean
  SmartInitializingSingleton codecbindSettingsCheck(
      CodecbindProperties properties, ListableBeanFactory beans) {
    return new SettingsCheck(properties, beans);
  }

  /** Under DevTools the library stays loaded, while each restart loads the application anew. */
  @Bean
  DisposableBean codecbindRelease() {
    return CORE::releaseDefaults;
  }

  /** The mapper and the converters are made before the Codecbind that depends on them. */
  static Supplier<CodecEngine> engine(ObjectProvider<Codecbind> codecbind) {
    return SingletonSupplier.of(() -> CoreAccess.engine(codecbind.getObject()))::obtain;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "jakarta.validation.Validator")
  static final class MethodValidation {
    @Bean
    static ValidatedProxyPostProcessor codecbindValidatedProxyPostProcessor(
        ObjectProvider<Codecbind> codecbind, Environment environment) {
      return new ValidatedProxyPostProcessor(engine(codecbind), environment);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
  static final class RestClientServices {
    @Bean
    RestClientHttpServiceGroupConfigurer codecbindRestClientConversions(
        ObjectProvider<Codecbind> codecbind) {
      return new HttpServiceConversions.Blocking(engine(codecbind));
    }

    @Bean
    static BeanPostProcessor codecbindRestClientUriVariables(ObjectProvider<Codecbind> codecbind) {
      return new UriVariables(RestClient.class, engine(codecbind));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebClientHttpServiceGroupConfigurer.class)
  static final class WebClientServices {
    @Bean
    WebClientHttpServiceGroupConfigurer codecbindWebClientConversions(
        ObjectProvider<Codecbind> codecbind) {
      return new HttpServiceConversions.Reactive(engine(codecbind));
    }

    @Bean
    static BeanPostProcessor codecbindWebClientUriVariables(ObjectProvider<Codecbind> codecbind) {
      return new UriVariables(WebClient.class, engine(codecbind));
    }
  }
}
