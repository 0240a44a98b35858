package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;

/**
 * The converters and the advice with which one of Spring's resolvers reads a body. Neither it nor
 * its adapter has a getter for the advice, which libraries add without any bean.
 */
public record BodyResolver(List<HttpMessageConverter<?>> converters, RequestBodyAdvice advice) {
  private static final Field CONVERTERS =
      SpringMembers.field(
          AbstractMessageConverterMethodArgumentResolver.class, "messageConverters");
  private static final Field ADVICE =
      SpringMembers.field(AbstractMessageConverterMethodArgumentResolver.class, "advice");

  static BodyResolver of(AbstractMessageConverterMethodArgumentResolver resolver) {
    return new BodyResolver(
        SpringMembers.read(CONVERTERS, resolver), SpringMembers.read(ADVICE, resolver));
  }

  public static void registerHints(ReflectionHints hints) {
    Stream.of(CONVERTERS, ADVICE, ServletConverters.ROUTER_CONVERTERS)
        .forEach(hints::registerField);
  }

  /** The type that Spring asks a converter for. */
  static ResolvableType target(MethodParameter parameter) {
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    return type.toClass() == Optional.class || HttpEntity.class.isAssignableFrom(type.toClass())
        ? type.getNested(2)
        : type;
  }
}
