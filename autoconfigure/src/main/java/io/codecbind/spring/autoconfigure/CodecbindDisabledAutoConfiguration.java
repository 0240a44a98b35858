package io.codecbind.spring.autoconfigure;

import io.codecbind.internal.spi.Core;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.module.SimpleModule;

/** Displaces the module that the application's mapper would otherwise find on the class path. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "codecbind.enabled", havingValue = false)
final class CodecbindDisabledAutoConfiguration {

  @Bean
  JacksonModule codecbindJacksonModule() {
    return new SimpleModule(Core.MODULE_NAME);
  }
}
