package io.codecbind.spring.autoconfigure;

import io.codecbind.Codecbind;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.webflux.DecodeExceptionFilter;
import io.codecbind.spring.internal.webflux.OriginalQueryFilter;
import io.codecbind.spring.internal.webflux.WebFluxIntegration;
import io.codecbind.spring.internal.webflux.WebFluxPostProcessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.DispatcherHandler;

/** Decodes the parameters of WebFlux's handlers, and answers the requests that are refused. */
@AutoConfiguration(after = CodecbindAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnClass(DispatcherHandler.class)
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
@ConditionalOnBean(Codecbind.class)
@EnableConfigurationProperties(CodecbindProperties.class)
public final class CodecbindWebFluxAutoConfiguration {

  CodecbindWebFluxAutoConfiguration() {}

  @Bean
  WebFluxIntegration codecbindWebFluxIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    return new WebFluxIntegration(codecbind, properties, context);
  }

  @Bean
  static BeanPostProcessor codecbindWebFluxPostProcessor(
      ObjectProvider<WebFluxIntegration> integration) {
    return new WebFluxPostProcessor(integration::getObject);
  }

  @Bean
  DecodeExceptionFilter codecbindRefusalFilter(WebFluxIntegration integration) {
    return integration.filter();
  }

  @Bean
  OriginalQueryFilter codecbindOriginalQueryFilter() {
    return new OriginalQueryFilter();
  }

  @Bean
  SmartInitializingSingleton codecbindDeclarationCheck(WebFluxIntegration integration) {
    return integration::checkDeclarations;
  }
}
