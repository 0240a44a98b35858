package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.request.Garbled;
import io.codecbind.spring.internal.request.Payloads;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.Part;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Collects a body or some parts in memory, up to the size limit, for {@link Payloads} to decode.
 */
final class ReactivePayloads {

  private record Collected(HttpHeaders headers, ByteArrayResource content)
      implements HttpInputMessage {
    @Override
    public InputStream getBody() throws IOException {
      return content.getInputStream();
    }

    @Override
    public HttpHeaders getHeaders() {
      return headers;
    }
  }

  private ReactivePayloads() {}

  /** The decoding is left for later, so that it runs in the request's locale. */
  static Mono<Callable<Outcome>> await(Input input, ServerWebExchange exchange, Form form) {
    return Mono.defer(
            () -> input.source() == Source.BODY ? body(input, exchange) : parts(input, form))
        .onErrorReturn(DataBufferLimitException.class, input.codec().json()::tooLarge);
  }

  private static Mono<Callable<Outcome>> body(Input input, ServerWebExchange exchange) {
    HttpHeaders headers = exchange.getRequest().getHeaders();
    MediaType type = type(headers);
    if (MediaType.APPLICATION_NDJSON.includes(type) && JsonLines.suit(input)) {
      return Mono.just(() -> Outcome.valid(JsonLines.decode(input, exchange)));
    } else if (type != null && !Payloads.readable(input, type)) {
      throw unsupported(type);
    } else if (headers.getContentLength() > limit(input)) {
      return Mono.just(input.codec().json()::tooLarge);
    }
    return collect(headers, exchange.getRequest().getBody(), limit(input))
        .map(body -> () -> read(input, body));
  }

  private static Mono<Callable<Outcome>> parts(Input input, Form form) {
    if (form.fields().getOrDefault(input.name(), List.of()).stream().anyMatch(Garbled::is)) {
      return Mono.just(() -> Outcome.of(Garbled.fault()));
    }
    AtomicInteger room = new AtomicInteger(limit(input));
    return Flux.fromIterable(form.parts().getOrDefault(input.name(), List.<Part>of()))
        .concatMap(
            part ->
                collect(part.headers(), part.content(), room.get())
                    .doOnNext(
                        collected -> room.addAndGet(-collected.content.getByteArray().length)))
        .collectList()
        .map(parts -> () -> read(input, parts));
  }

  private static Outcome read(Input input, List<Collected> parts) throws IOException {
    if (parts.isEmpty()) {
      return Payloads.absent(input);
    }
    Outcome several = Payloads.several(input, parts.stream().map(Collected::content).toList());
    return several != null ? several : read(input, parts.get(0));
  }

  private static Outcome read(Input input, Collected message) throws IOException {
    MediaType type = type(message.headers);
    if (message.content.getByteArray().length == 0) {
      return Payloads.absent(input);
    } else if (!Payloads.readable(input, type)) {
      throw unsupported(type);
    }
    return Payloads.read(input, message);
  }

  private static Mono<Collected> collect(HttpHeaders headers, Flux<DataBuffer> content, int limit) {
    return DataBufferUtils.join(content, limit)
        .map(ReactivePayloads::drain)
        .defaultIfEmpty(new byte[0])
        .map(bytes -> new Collected(headers, new ByteArrayResource(bytes)));
  }

  static byte[] drain(DataBuffer buffer) {
    byte[] bytes = new byte[buffer.readableByteCount()];
    DataBufferUtils.release(buffer.read(bytes));
    return bytes;
  }

  static int limit(Input input) {
    return (int)
        Math.min(input.codec().engine().settings().limits().maxBodySize(), Integer.MAX_VALUE - 9);
  }

  /** Throws a 415 for a type that cannot be parsed. */
  static @Nullable MediaType type(HttpHeaders headers) {
    try {
      return headers.getContentType();
    } catch (InvalidMediaTypeException e) {
      throw new UnsupportedMediaTypeStatusException("The Content-Type cannot be parsed");
    }
  }

  private static RuntimeException unsupported(@Nullable MediaType type) {
    return new UnsupportedMediaTypeStatusException(
        requireNonNullElse(type, MediaType.APPLICATION_OCTET_STREAM), Payloads.JSON_TYPES);
  }
}
