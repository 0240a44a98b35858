package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.mappers.CodecSearch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/**
 * Keeps a converter that cannot use codecs from the types that have any, in functional endpoints.
 */
record GuardedConverter(HttpMessageConverter<?> converter, CodecSearch search)
    implements SmartHttpMessageConverter<Object> {
  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType media) {
    return Converters.canRead(converter, type, type.toClass(), media) && !search.inType(type);
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    return Converters.read(converter, type, type.toClass(), message, hints);
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> value, @Nullable MediaType media) {
    return Converters.canWrite(converter, type, value, media)
        && !search.inType(type)
        && !search.inType(ResolvableType.forClass(value));
  }

  @Override
  public void write(
      Object value,
      ResolvableType type,
      @Nullable MediaType media,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (search.inValue(value)) {
      throw new CodecsRequiredException();
    }
    Converters.write(converter, value, type, media, message, hints);
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return converter.getSupportedMediaTypes();
  }

  @Override
  public List<MediaType> getSupportedMediaTypes(Class<?> type) {
    return converter.getSupportedMediaTypes(type);
  }
}
