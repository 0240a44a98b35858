package io.codecbind.spring.internal.webflux;

import io.codecbind.spring.internal.mappers.CodecSearch;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Keeps a reader that cannot use codecs from the types that have any. */
record GuardedReader<T>(HttpMessageReader<T> reader, CodecSearch search)
    implements HttpMessageReader<T> {
  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType media) {
    return reader.canRead(type, media) && !search.inType(type);
  }

  @Override
  public List<MediaType> getReadableMediaTypes() {
    return reader.getReadableMediaTypes();
  }

  @Override
  public List<MediaType> getReadableMediaTypes(ResolvableType type) {
    return search.inType(type) ? List.of() : reader.getReadableMediaTypes(type);
  }

  @Override
  public Flux<T> read(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return reader.read(type, message, hints);
  }

  @Override
  public Mono<T> readMono(
      ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
    return reader.readMono(type, message, hints);
  }

  @Override
  public Flux<T> read(
      ResolvableType actual,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return reader.read(actual, type, request, response, hints);
  }

  @Override
  public Mono<T> readMono(
      ResolvableType actual,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response,
      Map<String, Object> hints) {
    return reader.readMono(actual, type, request, response, hints);
  }
}
