package io.codecbind.spring.autoconfigure;

import io.codecbind.Codecbind;
import io.codecbind.spring.internal.convert.ValueTypeConverter;
import io.codecbind.spring.internal.graphql.GraphQlErrors;
import io.codecbind.spring.internal.graphql.GraphQlPostProcessor;
import io.codecbind.spring.internal.graphql.ValueTypeInstrumentation;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;

/**
 * Gives Spring for GraphQL the codecs. It comes after Spring Boot's, so that a controller's own
 * exception handlers are asked first.
 */
@AutoConfiguration(
    afterName = "org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration")
@ConditionalOnClass(AnnotatedControllerConfigurer.class)
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
final class CodecbindGraphQlAutoConfiguration {
  @Bean
  static GraphQlPostProcessor codecbindGraphQlPostProcessor(
      ObjectProvider<Codecbind> codecbind, ListableBeanFactory beans) {
    return new GraphQlPostProcessor(CodecbindAutoConfiguration.engine(codecbind), beans);
  }

  @Bean
  GraphQlErrors codecbindGraphQlErrors() {
    return new GraphQlErrors();
  }

  @Bean
  ValueTypeInstrumentation codecbindGraphQlInstrumentation(ObjectProvider<Codecbind> codecbind) {
    return new ValueTypeInstrumentation(
        new ValueTypeConverter(CodecbindAutoConfiguration.engine(codecbind)));
  }
}
