package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.mappers.ConverterCodecs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Keeps a converter that cannot use codecs from the types that have any, in annotated handlers. It
 * is advice rather than a wrapper, so that other advice still sees the converter's own class.
 */
@ControllerAdvice
public final class ConverterGuardAdvice extends RequestBodyAdviceAdapter
    implements ResponseBodyAdvice<Object> {
  private final ServletConverters converters;
  private final Predicate<MethodParameter> decoded;

  ConverterGuardAdvice(ServletConverters converters, Predicate<MethodParameter> decoded) {
    this.converters = converters;
    this.decoded = decoded;
  }

  @Override
  public boolean supports(
      MethodParameter parameter, Type target, Class<? extends HttpMessageConverter<?>> converter) {
    return converters.bypassCodecs(converter)
        && converters.search().inType(BodyResolver.target(parameter))
        && !decoded.test(parameter);
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage message,
      MethodParameter parameter,
      Type target,
      Class<? extends HttpMessageConverter<?>> converter) {
    throw new ErrorResponseException(HttpStatus.UNSUPPORTED_MEDIA_TYPE);
  }

  @Override
  public boolean supports(
      MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
    return converters.bypassCodecs(converter);
  }

  /** Answers with JSON instead where the client takes that, as a browser does. */
  @Override
  public @Nullable Object beforeBodyWrite(
      @Nullable Object body,
      MethodParameter returned,
      MediaType chosen,
      Class<? extends HttpMessageConverter<?>> converter,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    if (body == null || !converters.search().inValue(body)) {
      return body;
    }
    boolean json = ConverterCodecs.isJson(chosen);
    boolean negotiated =
        response.getHeaders().getContentType() == null
            && !request.getAttributes().containsKey(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)
            && (request.getHeaders().getAccept().isEmpty()
                || request.getHeaders().getAccept().stream()
                    .anyMatch(MediaType.APPLICATION_JSON::isCompatibleWith));
    HttpMessageConverter<?> instead = converters.json();
    if (instead == null || (!json && !negotiated) || !converters.search().isBare(body)) {
      throw new CodecsRequiredException();
    }
    try {
      Converters.write(
          instead,
          body,
          ResolvableType.forInstance(body),
          json ? chosen : MediaType.APPLICATION_JSON,
          response,
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return null;
  }
}
