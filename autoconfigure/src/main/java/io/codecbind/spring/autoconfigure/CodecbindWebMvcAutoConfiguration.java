package io.codecbind.spring.autoconfigure;

import io.codecbind.Codecbind;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.mvc.ConverterGuardAdvice;
import io.codecbind.spring.internal.mvc.MvcIntegration;
import io.codecbind.spring.internal.mvc.MvcPostProcessor;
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
import org.springframework.web.servlet.DispatcherServlet;

/** Decodes the parameters of Spring MVC's handlers, and answers the requests that are refused. */
@AutoConfiguration(after = CodecbindAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
@ConditionalOnBean(Codecbind.class)
@EnableConfigurationProperties(CodecbindProperties.class)
public final class CodecbindWebMvcAutoConfiguration {

  CodecbindWebMvcAutoConfiguration() {}

  @Bean
  MvcIntegration codecbindMvcIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    return new MvcIntegration(codecbind, properties, context);
  }

  @Bean
  static BeanPostProcessor codecbindMvcPostProcessor(ObjectProvider<MvcIntegration> integration) {
    return new MvcPostProcessor(integration::getObject);
  }

  @Bean
  ConverterGuardAdvice codecbindConverterGuard(MvcIntegration integration) {
    return integration.converterGuard();
  }

  @Bean
  SmartInitializingSingleton codecbindDeclarationCheck(MvcIntegration integration) {
    return integration::checkDeclarations;
  }
}
