package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.method.ControllerAdviceBean;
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

  private static final Field MEMBERS = SpringMembers.field(ADVICE.getType(), "requestBodyAdvice");

  static BodyResolver of(AbstractMessageConverterMethodArgumentResolver resolver) {
    return new BodyResolver(
        SpringMembers.read(CONVERTERS, resolver), SpringMembers.read(ADVICE, resolver));
  }

  public static void registerHints(ReflectionHints hints) {
    Stream.of(CONVERTERS, ADVICE, MEMBERS, ServletConverters.ROUTER_CONVERTERS)
        .forEach(hints::registerField);
  }

  /**
   * Whether some of the application's advice applies to a body, and has one of some methods of its
   * own.
   */
  boolean isAdvised(
      MethodParameter parameter, Type target, BodyReading reading, Set<String> methods) {
    for (Object member : SpringMembers.<List<Object>>read(MEMBERS, advice)) {
      if (member instanceof ControllerAdviceBean bean
          && !bean.isApplicableToBeanType(parameter.getContainingClass())) {
        continue;
      }
      RequestBodyAdvice own =
          (RequestBodyAdvice)
              (member instanceof ControllerAdviceBean bean ? bean.resolveBean() : member);
      if (!(own instanceof ConverterGuardAdvice)
          && own.supports(parameter, target, Casts.unchecked(reading.converter().getClass()))
          && SpringMembers.overrides(own, methods)) {
        return true;
      }
    }
    return false;
  }

  /** The type that Spring asks a converter for. */
  static ResolvableType target(MethodParameter parameter) {
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    return type.toClass() == Optional.class || HttpEntity.class.isAssignableFrom(type.toClass())
        ? type.getNested(2)
        : type;
  }
}
