package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.errors.ErrorResponses;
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
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.ErrorResponseException;

/**
 * Stands in front of a JSON converter that cannot use codecs, such as Gson's, and takes the types
 * that have any. It refuses a bean around them, since Jackson might show or bind what the other
 * library's annotations hide.
 */
final class CodecJsonConverter extends JacksonJsonHttpMessageConverter {
  private final CodecSearch search;

  private final HttpMessageConverter<?> other;

  CodecJsonConverter(ConverterCodecs codecs, HttpMessageConverter<?> other) {
    super(codecs.jsonMapper(other));
    this.search = codecs.search();
    this.other = other;
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType media) {
    return super.canRead(type, media)
        && search.inType(type)
        && Converters.canRead(other, type, null, media);
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> value, @Nullable MediaType media) {
    return (value == ErrorResponses.FlatProblem.class
            || search.inType(type)
            || search.inType(ResolvableType.forClass(value)))
        && super.canWrite(type, value, media)
        && Converters.canWrite(other, type, value, media);
  }

  /** An emitter asks this, and runs no advice, so any of its values is looked into. */
  @Override
  public boolean canWrite(Class<?> value, @Nullable MediaType media) {
    return canWrite(media) && other.canWrite(value, media);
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
    boolean refusal = value instanceof ErrorResponses.FlatProblem;
    if (!refusal && !search.inValue(value)) {
      Converters.write(other, value, type, message.getHeaders().getContentType(), message, hints);
    } else if (refusal || search.isBare(value)) {
      super.writeInternal(value, type, message, hints);
    } else {
      throw new CodecsRequiredException();
    }
  }
}
