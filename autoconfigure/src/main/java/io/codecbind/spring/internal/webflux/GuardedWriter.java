package io.codecbind.spring.internal.webflux;

import io.codecbind.spring.internal.mappers.CodecSearch;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Keeps a writer that cannot use codecs from the types that have any, and from values that turn out
 * to hold one.
 *
 * @param standIn writes the JSON of those types, with the names of the other writer
 */
record GuardedWriter<T>(
    HttpMessageWriter<T> writer, CodecSearch search, HttpMessageWriter<Object> standIn)
    implements HttpMessageWriter<T> {
  @Override
  public boolean canWrite(ResolvableType type, @Nullable MediaType media) {
    return writer.canWrite(type, media)
        && (!search.inType(type) || (standsIn(type) && standIn.canWrite(type, media)));
  }

  @Override
  public List<MediaType> getWritableMediaTypes() {
    return writer.getWritableMediaTypes();
  }

  @Override
  public List<MediaType> getWritableMediaTypes(ResolvableType type) {
    return search.inType(type) && !standsIn(type) ? List.of() : writer.getWritableMediaTypes(type);
  }

  @Override
  public Mono<Void> write(
      Publisher<? extends T> values,
      ResolvableType type,
      @Nullable MediaType media,
      ReactiveHttpOutputMessage message,
      Map<String, Object> hints) {
    return search.inType(type)
        ? standIn.write(values, type, media, message, hints)
        : writer.write(checked(values), type, media, message, hints);
  }

  @Override
  public Mono<Void> write(
      Publisher<? extends T> values,
      ResolvableType actual,
      ResolvableType type,
      @Nullable MediaType media,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return search.inType(type)
        ? standIn.write(values, actual, type, media, request, response, hints)
        : writer.write(checked(values), actual, type, media, request, response, hints);
  }

  private boolean standsIn(ResolvableType type) {
    return search.isBare(type)
        && writer.getWritableMediaTypes().stream().anyMatch(ConverterCodecs::isJson);
  }

  /** A writer tells one value from many by the publisher's class. */
  private Publisher<? extends T> checked(Publisher<? extends T> values) {
    return values instanceof Mono<? extends T> one
        ? one.doOnNext(this::check)
        : Flux.from(values).doOnNext(this::check);
  }

  private void check(T value) {
    if (search.inValue(value)) {
      throw new ResponseStatusException(HttpStatus.NOT_ACCEPTABLE);
    }
  }
}
