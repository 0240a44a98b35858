package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.reflect.Casts;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/** Calls a message converter through whichever of Spring's three interfaces it has. */
final class Converters {
  private static final ResolvableType ANY_BEAN =
      ResolvableType.forClass(ConverterCodecs.AnyBean.class);

  private Converters() {}

  static boolean canRead(
      HttpMessageConverter<?> converter,
      ResolvableType type,
      @Nullable Class<?> context,
      @Nullable MediaType media) {
    if (converter instanceof GenericHttpMessageConverter<?> generic) {
      return generic.canRead(type.getType(), context, media);
    }
    return converter instanceof SmartHttpMessageConverter<?> smart
        ? smart.canRead(type, media)
        : converter.canRead(type.toClass(), media);
  }

  static Object read(
      HttpMessageConverter<?> converter,
      ResolvableType type,
      @Nullable Class<?> context,
      HttpInputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (converter instanceof GenericHttpMessageConverter<?> generic) {
      return generic.read(type.getType(), context, message);
    }
    return converter instanceof SmartHttpMessageConverter<?> smart
        ? smart.read(type, message, hints)
        : untyped(converter).read(type.toClass(), message);
  }

  static boolean canWrite(
      HttpMessageConverter<?> converter,
      ResolvableType type,
      Class<?> value,
      @Nullable MediaType media) {
    if (converter instanceof GenericHttpMessageConverter<?> generic) {
      return generic.canWrite(type.getType(), value, media);
    }
    return converter instanceof SmartHttpMessageConverter<?> smart
        ? smart.canWrite(type, value, media)
        : converter.canWrite(value, media);
  }

  static void write(
      HttpMessageConverter<?> converter,
      Object value,
      ResolvableType type,
      @Nullable MediaType media,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    HttpMessageConverter<Object> any = untyped(converter);
    if (any instanceof GenericHttpMessageConverter<Object> generic) {
      generic.write(value, type.getType(), media, message);
    } else if (any instanceof SmartHttpMessageConverter<Object> smart) {
      smart.write(value, type, media, message, hints);
    } else {
      any.write(value, media, message);
    }
  }

  static boolean takesAnyBean(HttpMessageConverter<?> converter) {
    return Stream.concat(Stream.of((MediaType) null), converter.getSupportedMediaTypes().stream())
        .anyMatch(
            media ->
                canWrite(converter, ANY_BEAN, ANY_BEAN.toClass(), media)
                    || canRead(converter, ANY_BEAN, null, media));
  }

  private static HttpMessageConverter<Object> untyped(HttpMessageConverter<?> converter) {
    return Casts.unchecked(converter);
  }
}
