package io.codecbind.spring.autoconfigure;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Codec;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.Decode;
import io.codecbind.spring.internal.openapi.CodecDocuments;
import io.codecbind.spring.internal.openapi.CodecModelConverter;
import io.codecbind.spring.internal.web.WebIntegration;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/** Documents codec-backed types and operations in springdoc's OpenAPI document. */
@AutoConfiguration(
    after = {CodecbindWebMvcAutoConfiguration.class, CodecbindWebFluxAutoConfiguration.class},
    afterName = "org.springdoc.core.configuration.SpringDocConfiguration")
@ConditionalOnClass(GlobalOperationCustomizer.class)
@ConditionalOnBean({WebIntegration.class, SpringDocConfiguration.class})
public final class CodecbindSpringdocAutoConfiguration {

  static {
    SpringDocUtils.getConfig()
        .addAnnotationsToIgnore(Decode.class)
        // Under @ParameterObject springdoc walks all fields, static ones too, and would never leave
        // a CODEC.
        .addSimpleTypePredicateForParameterObject(
            type -> Codec.class.isAssignableFrom(type) || CORE.types().isValueType(type));
  }

  CodecbindSpringdocAutoConfiguration() {}

  @Bean
  CodecModelConverter codecbindModelConverter() {
    return new CodecModelConverter();
  }

  @Bean
  CodecDocuments codecbindDocuments(
      CodecbindProperties properties,
      WebIntegration<?> web,
      ObjectProvider<SpringDocConfigProperties> springdoc) {
    return new CodecDocuments(web, properties, () -> springdoc.getObject().isOpenapi31());
  }
}
