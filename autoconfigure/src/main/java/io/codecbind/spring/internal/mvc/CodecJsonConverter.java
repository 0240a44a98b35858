package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.mappers.CodecSearch;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.ErrorResponseException;

/**
 * Stands in front of a JSON converter that cannot use codecs, such as Gson's, and takes the types
 * that have any. It refuses a bean around them, since Jackson might show or bind what the other
 * library's annotations hide.
 */
final class CodecJsonConverter extends JacksonJsonHttpMessageConverter {
  private final CodecSearch search;

  CodecJsonConverter(ConverterCodecs codecs) {
    super(codecs.jsonMapper());
    this.search = codecs.search();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType media) {
    return super.canRead(type, media) && search.inType(type);
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> value, @Nullable MediaType media) {
    return (search.inType(type) || search.inType(ResolvableType.forClass(value)))
        && super.canWrite(type, value, media);
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    if (!search.isBare(type)) {
      throw new ErrorResponseException(HttpStatus.UNSUPPORTED_MEDIA_TYPE);
    }
    return super.read(type, message, hints);
  }

  @Override
  protected void writeInternal(
      Object value,
      ResolvableType type,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (!search.isBare(value)) {
      throw new CodecsRequiredException();
    }
    super.writeInternal(value, type, message, hints);
  }
}
