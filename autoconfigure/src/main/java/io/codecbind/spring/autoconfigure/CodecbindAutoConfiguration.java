package io.codecbind.spring.autoconfigure;

import io.codecbind.Codecbind;
import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.ApplicationSettings;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.JacksonModule;

/**
 * Provides the application's {@link Codecbind}, and teaches the application's mapper its codecs.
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

  @Bean
  JacksonModule codecbindJacksonModule(ObjectProvider<Codecbind> codecbind) {
    return new CodecModule(engine(codecbind));
  }

  /** The mapper and the converters are made before the Codecbind that depends on them. */
  private static Supplier<Engine> engine(ObjectProvider<Codecbind> codecbind) {
    return SingletonSupplier.of(() -> Access.API.engine(codecbind.getObject()))::obtain;
  }
}
