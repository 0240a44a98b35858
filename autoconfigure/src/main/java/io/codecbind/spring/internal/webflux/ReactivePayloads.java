package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.request.BufferedMessage;
import io.codecbind.spring.internal.request.ConverterResults;
import io.codecbind.spring.internal.request.MalformedParameters;
import io.codecbind.spring.internal.request.Payloads;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Collects a body or some parts in memory, up to the size limit, for {@link Payloads} or the
 * application's reader to decode.
 */
record ReactivePayloads(HandlerInput input, ReactiveRequestView request, ReactiveStack stack) {
  /** The decoding is left for later, so that it runs in the request's locale. */
  Mono<Callable<Outcome>> await() {
    return Mono.defer(() -> input.source() == Source.BODY ? body() : parts(request.form()));
  }

  private Mono<Callable<Outcome>> body() {
    HttpHeaders headers = request.head().getHeaders();
    MediaType type = type(headers);
    BodyReading reading = Payloads.reading(input, type, stack);
    boolean lines =
        reading != null && reading.kind() == BodyReading.Kind.STANDARD && JsonLines.areIn(type);
    if (reading != null && lines && JsonLines.suit(input)) {
      JsonLines stream = new JsonLines(input.readBy(reading), request, request.validation(input));
      return Mono.just(() -> Outcome.valid(stream.decode(limit(reading, true))));
    } else if (type != null && (reading == null || lines)) {
      throw unsupported(type);
    }
    int limit = limit(reading, !input.isStream());
    Callable<Outcome> tooLarge = () -> Outcome.tooLarge(limit);
    return headers.getContentLength() > limit
        ? Mono.just(tooLarge)
        : collect(headers, request.head().getBody(), limit)
            .flatMap(body -> body.content().length == 0 ? absent() : read(List.of(body), reading))
            .onErrorReturn(DataBufferLimitException.class, tooLarge);
  }

  private Mono<Callable<Outcome>> parts(ReactiveForm form) {
    List<Part> parts = form.parts().getOrDefault(input.name(), List.of());
    if (parts.isEmpty()) {
      return absent();
    } else if (form.fields().getOrDefault(input.name(), List.of()).stream()
        .anyMatch(MalformedParameters::is)) {
      return Mono.just(() -> Outcome.of(MalformedParameters.fault()));
    }
    BodyReading reading = Payloads.reading(input, type(parts.get(0).headers()), stack);
    int limit = limit(reading, parts.size() == 1);
    AtomicInteger room = new AtomicInteger(limit);
    return Flux.fromIterable(parts)
        .concatMap(
            part ->
                collect(part.headers(), part.content(), room.get())
                    .doOnNext(collected -> room.addAndGet(-collected.content().length)))
        .collectList()
        .flatMap(
            collected ->
                reading == null && room.get() == limit ? absent() : read(collected, reading))
        .onErrorReturn(DataBufferLimitException.class, () -> Outcome.tooLarge(limit));
  }

  private Mono<Callable<Outcome>> absent() {
    return Mono.just(() -> Payloads.absent(input));
  }

  private Mono<Callable<Outcome>> read(
      List<BufferedMessage> messages, @Nullable BodyReading reading) {
    if (reading == null) {
      throw unsupported(type(messages.get(0).getHeaders()));
    }
    HandlerInput chosen = input.readBy(reading);
    if (reading.kind() == BodyReading.Kind.STANDARD) {
      return Mono.just(
          () ->
              input.source() == Source.BODY
                  ? Payloads.read(chosen, messages.get(0))
                  : Payloads.read(chosen, messages));
    }
    return messages.size() > 1
        ? Mono.just(() -> Outcome.of(Code.DUPLICATE_FIELD.fault()))
        : byReader(messages.get(0), new ConverterResults(chosen, reading));
  }

  private Mono<Callable<Outcome>> byReader(BufferedMessage message, ConverterResults results) {
    HttpMessageReader<?> reader = (HttpMessageReader<?>) results.reading().converter();
    ServerWebExchange exchange = request.exchange();
    ServerHttpRequest replayed = replaying(exchange, message);
    ResolvableType actual = ResolvableType.forMethodParameter(input.parameter());
    ResolvableType target = results.target(stack.target(input.parameter()));
    Map<String, Object> hints = Hints.from(Hints.LOG_PREFIX_HINT, exchange.getLogPrefix());
    Mono<?> read =
        input.isStream()
            ? reader.read(actual, target, replayed, exchange.getResponse(), hints).collectList()
            : reader.readMono(actual, target, replayed, exchange.getResponse(), hints);
    return read.<Callable<Outcome>>map(value -> () -> results.of(value))
        .defaultIfEmpty(() -> results.of(null))
        .onErrorResume(
            DecodingException.class,
            e -> {
              Outcome faults = results.failed(e.getCause());
              return faults != null
                  ? Mono.just(() -> faults)
                  : Mono.error(
                      new ServerWebInputException(
                          "Failed to read HTTP message", input.parameter(), e));
            });
  }

  /** The exchange's request, with a message that has been collected in place of its own. */
  static ServerHttpRequest replaying(ServerWebExchange exchange, BufferedMessage message) {
    return new ServerHttpRequestDecorator(exchange.getRequest()) {
      @Override
      public HttpHeaders getHeaders() {
        return message.getHeaders();
      }

      @Override
      public Flux<DataBuffer> getBody() {
        return message.content().length == 0
            ? Flux.empty()
            : Flux.just(DefaultDataBufferFactory.sharedInstance.wrap(message.content()));
      }
    };
  }

  /** A decoder's own limit is for one value, so it does not bound a stream as a whole. */
  private int limit(@Nullable BodyReading reading, boolean oneValue) {
    Integer configured =
        reading != null && oneValue ? ReactiveStack.configuredLimit(reading) : null;
    return Math.min(Payloads.limit(input), requireNonNullElse(configured, Integer.MAX_VALUE));
  }

  static Mono<BufferedMessage> collect(HttpHeaders headers, Flux<DataBuffer> content, int limit) {
    return DataBufferUtils.join(content, limit)
        .map(ReactivePayloads::drain)
        .defaultIfEmpty(new byte[0])
        .map(bytes -> new BufferedMessage(headers, bytes));
  }

  static byte[] drain(DataBuffer buffer) {
    byte[] bytes = new byte[buffer.readableByteCount()];
    DataBufferUtils.release(buffer.read(bytes));
    return bytes;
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
        requireNonNullElse(type, MediaType.APPLICATION_OCTET_STREAM), ConverterCodecs.JSON_TYPES);
  }
}
