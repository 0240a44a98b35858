package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.spring.internal.mappers.ConverterCodecs;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;

/**
 * Spring's procedure for reading one body, with a codec in a converter's place. Advice is still
 * told the class of that converter. It is never registered as a resolver.
 */
final class BodyProcedure extends AbstractMessageConverterMethodArgumentResolver {
  /** Reads a body that is not empty. */
  @FunctionalInterface
  interface BodyDecoder {
    Object decode(HttpInputMessage message) throws IOException;
  }

  /** Takes null for the converter if none reads the body's type. */
  BodyProcedure(
      RequestBodyAdvice advice,
      @Nullable Class<? extends HttpMessageConverter<?>> converter,
      BodyDecoder decoder) {
    super(List.of(new StandIn(converter != null, decoder)), List.of(new Advice(advice, converter)));
  }

  @Nullable Object read(HttpInputMessage message, MethodParameter parameter, Type target)
      throws IOException, HttpMediaTypeNotSupportedException {
    return readWithMessageConverters(message, parameter, target);
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return false;
  }

  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer model,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders)
      throws Exception {
    return read(createInputMessage(request), parameter, parameter.getNestedGenericParameterType());
  }

  private record StandIn(boolean reads, BodyDecoder decoder)
      implements HttpMessageConverter<Object> {
    @Override
    public boolean canRead(Class<?> type, @Nullable MediaType sent) {
      return reads;
    }

    @Override
    public Object read(Class<?> type, HttpInputMessage message) throws IOException {
      return decoder.decode(message);
    }

    @Override
    public List<MediaType> getSupportedMediaTypes() {
      return ConverterCodecs.JSON_TYPES;
    }

    @Override
    public boolean canWrite(Class<?> type, @Nullable MediaType media) {
      return false;
    }

    @Override
    public void write(Object value, @Nullable MediaType media, HttpOutputMessage message) {
      throw new UnsupportedOperationException();
    }
  }

  /** The chain asks each of its members whether it supports the body. */
  private record Advice(
      RequestBodyAdvice chain, @Nullable Class<? extends HttpMessageConverter<?>> converter)
      implements RequestBodyAdvice {
    @Override
    public boolean supports(
        MethodParameter parameter, Type target, Class<? extends HttpMessageConverter<?>> used) {
      return true;
    }

    @Override
    public HttpInputMessage beforeBodyRead(
        HttpInputMessage message,
        MethodParameter parameter,
        Type target,
        Class<? extends HttpMessageConverter<?>> used)
        throws IOException {
      return chain.beforeBodyRead(message, parameter, target, requireNonNullElse(converter, used));
    }

    @Override
    public Object afterBodyRead(
        Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type target,
        Class<? extends HttpMessageConverter<?>> used) {
      return chain.afterBodyRead(
          body, message, parameter, target, requireNonNullElse(converter, used));
    }

    @Override
    public @Nullable Object handleEmptyBody(
        @Nullable Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type target,
        Class<? extends HttpMessageConverter<?>> used) {
      return chain.handleEmptyBody(
          body, message, parameter, target, requireNonNullElse(converter, used));
    }
  }
}
