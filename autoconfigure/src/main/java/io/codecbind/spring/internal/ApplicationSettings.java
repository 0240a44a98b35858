package io.codecbind.spring.internal;

import io.codecbind.Codecbind;
import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.spring.CodecbindProperties;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads Codecbind's settings off an application: its properties, mapper, messages, clock and
 * validator.
 */
public final class ApplicationSettings {
  /**
   * The mapper that an MCP server keeps for its protocol, which says nothing about the
   * application's JSON.
   */
  public static final String MCP_MAPPER = "mcpServerJsonMapper";

  private ApplicationSettings() {}

  public static Codecbind.Builder of(CodecbindProperties properties, ApplicationContext context) {
    CodecbindProperties.Limits limits = properties.getLimits();
    CodecbindProperties.Async async = properties.getAsync();
    Codecbind.Builder builder =
        Codecbind.builder()
            .rejectUnknownFields(
                properties.getUnknownFields() == CodecbindProperties.UnknownFields.REJECT)
            .required(properties.getRequired())
            .compatibility(properties.getCompatibility())
            .includeValues(properties.getErrors().isIncludeValue())
            .maxBodySize(limits.getMaxBodySize().toBytes())
            .maxDepth(limits.getMaxDepth())
            .maxErrors(limits.getMaxErrors())
            .maxNumberDigits(limits.getMaxNumberDigits())
            .maxIndexGap(limits.getMaxIndexGap())
            .maxWorkFactor(limits.getMaxWorkFactor())
            .asyncLimits(async.getMaxChecks(), async.getConcurrency(), async.getTimeout())
            .messages(key -> message(context, key));
    if (!List.of(context.getBeanNamesForType(JsonMapper.class)).equals(List.of(MCP_MAPPER))) {
      context.getBeanProvider(JsonMapper.class).ifUnique(builder::mapper);
    }
    context.getBeanProvider(Clock.class).ifUnique(builder::clock);
    if (ClassUtils.isPresent(
        "jakarta.validation.Validator", ApplicationSettings.class.getClassLoader())) {
      builder.validator(
          new BeanValidation.MappedValidator<>(
              () -> context.getBeanProvider(jakarta.validation.Validator.class).getIfUnique()));
    }
    return builder;
  }

  /**
   * Without arguments the text is not run through {@code MessageFormat}, so named parameters
   * survive.
   */
  private static @Nullable String message(MessageSource messages, String key) {
    String text = messages.getMessage(key, null, null, LocaleContextHolder.getLocale());
    return key.equals(text) ? null : text;
  }
}
