package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.CompatibleInput;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.request.BufferedMessage;
import io.codecbind.spring.internal.request.ModelAttributes;
import io.codecbind.spring.internal.request.Payloads;
import io.codecbind.spring.internal.request.PlainObjects;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.bind.support.WebExchangeDataBinder;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Resolves a parameter that no codec backs as WebFlux would, and turns its refusals into faults.
 */
record ReactivePlainArguments(
    HandlerInput input, ReactiveRequestView request, ReactiveStack stack) {

  Mono<Callable<Outcome>> await() {
    CompatibleInput compatible = input.compatible();
    ServerWebExchange exchange = request.exchange();
    if (compatible == null || !input.readsJson()) {
      return bySpring(exchange);
    }
    boolean body = input.source() == Source.BODY;
    if (!body && parts().isEmpty()) {
      return bySpring(exchange);
    }
    HttpHeaders headers = body ? request.head().getHeaders() : parts().get(0).headers();
    MediaType type = ReactivePayloads.type(headers);
    BodyReading reading = type == null ? null : stack.reading(input, type);
    if (type == null || reading == null || (input.isStream() && !ConverterCodecs.isJson(type))) {
      return bySpring(exchange);
    }
    Flux<DataBuffer> content = body ? request.head().getBody() : parts().get(0).content();
    return ReactivePayloads.collect(headers, content, limit())
        .onErrorComplete(DataBufferLimitException.class)
        .flatMap(
            sent -> {
              boolean untouched =
                  body
                      && !JsonLines.areIn(type)
                      && ReactiveStack.takes(reading, sent.content().length);
              Outcome known =
                  compatible.verdict(
                      input, request.plan(), reading, type.getCharset(), sent.content(), untouched);
              return known != null
                  ? Mono.just(() -> known)
                  : bySpring(body ? replaying(sent) : exchange);
            })
        .defaultIfEmpty(() -> Outcome.tooLarge(limit()));
  }

  private ServerWebExchange replaying(BufferedMessage sent) {
    ServerWebExchange exchange = request.exchange();
    return exchange.mutate().request(ReactivePayloads.replaying(exchange, sent)).build();
  }

  private BindingContext binding() {
    BindingContext own = request.binding();
    CompatibleInput compatible = input.compatible();
    return compatible == null || !compatible.needsOtherValidator()
        ? own
        : new BindingContext() {
          @Override
          public Model getModel() {
            return own.getModel();
          }

          @Override
          public WebExchangeDataBinder createDataBinder(
              ServerWebExchange exchange,
              @Nullable Object target,
              String name,
              @Nullable ResolvableType type) {
            return compatible.adapted(own.createDataBinder(exchange, target, name, type));
          }
        };
  }

  private Mono<Callable<Outcome>> bySpring(ServerWebExchange exchange) {
    HandlerMethodArgumentResolver resolver = stack.resolver(input.parameter());
    if (resolver == null) {
      return Mono.error(new IllegalStateException("WebFlux cannot resolve " + input.parameter()));
    }
    boolean unifies = input.explained();
    RecordedExchange recorded =
        unifies
                && input.source() == Source.BODY
                && !input.isRaw()
                && !JsonLines.areIn(ReactivePayloads.type(exchange.getRequest().getHeaders()))
            ? new RecordedExchange(exchange, limit())
            : null;
    ReactiveAdapter publisher = input.publisher();
    return Mono.defer(
            () ->
                resolver.resolveArgument(
                    ModelAttributes.forSpring(input, request.plan()),
                    binding(),
                    requireNonNullElse(recorded, exchange)))
        // A codec checks the attribute itself, not its publisher.
        .<Object>flatMap(
            value ->
                input.decoded() && publisher != null
                    ? Mono.from(publisher.toPublisher(value))
                    : Mono.just(
                        unifies && publisher != null && !input.isRaw()
                            ? watched(value, publisher, recorded)
                            : value))
        .<Callable<Outcome>>map(value -> () -> checked(value))
        .defaultIfEmpty(() -> Outcome.valid(null))
        .onErrorResume(ServerWebInputException.class, refusal -> faults(refusal, recorded, -1));
  }

  /**
   * The handler still gets Spring's exception from a publisher, as it may recover from that. If it
   * does not, the faults that ride on it are answered.
   */
  private Object watched(
      Object argument, ReactiveAdapter publisher, @Nullable RecordedExchange recorded) {
    if (argument instanceof HttpEntity<?> entity) {
      Object body = watched(requireNonNull(entity.getBody()), publisher, recorded);
      return entity instanceof RequestEntity<?> line
          ? new RequestEntity<>(body, line.getHeaders(), line.getMethod(), line.getUrl())
          : new HttpEntity<>(body, entity.getHeaders());
    }
    AtomicInteger count = new AtomicInteger();
    return requireNonNull(
        publisher.fromPublisher(
            Flux.from(publisher.toPublisher(argument))
                .doOnNext(value -> count.incrementAndGet())
                .onErrorResume(
                    ServerWebInputException.class,
                    refusal ->
                        faults(refusal, recorded, input.isStream() ? count.get() : -1)
                            .flatMap(faults -> thrown(refusal, faults))
                            .flatMap(Mono::error))));
  }

  /** Spring's exception with the faults riding on it, or the one for them in Spring's format. */
  private Mono<Exception> thrown(ServerWebInputException refusal, Callable<Outcome> faults) {
    return Locales.call(
        request.exchange(),
        () -> {
          Exception ours = request.resolver().arguments().refusal(input, faults.call(), request);
          if (ours instanceof DecodeException) {
            refusal.addSuppressed(ours);
            return refusal;
          }
          return ours;
        });
  }

  /** WebFlux hands any part to a {@code FilePart} parameter, also one that is no file. */
  private Outcome checked(Object value) {
    TypeUse type = input.type();
    boolean mistaken =
        type.raw() == FilePart.class
            ? !(value instanceof FilePart)
            : type.argument(0).raw() == FilePart.class
                && value instanceof List<?> parts
                && !parts.stream().allMatch(FilePart.class::isInstance);
    return mistaken
        ? Outcome.of(
            input.named(
                Code.INVALID_TYPE
                    .fault("plain")
                    .expected("file")
                    .arguments(Map.of("kind", "file"))))
        : Outcome.valid(value);
  }

  /**
   * Takes the index of the value in a stream, or -1. The refusal stays as it is if Codecbind has
   * nothing to add.
   */
  private Mono<Callable<Outcome>> faults(
      ServerWebInputException refusal, @Nullable RecordedExchange recorded, int index) {
    PlainObjects objects = new PlainObjects(input, request);
    if (refusal.getCause() instanceof DecodingException unreadable
        && objects.explains(unreadable)) {
      return content(recorded)
          .singleOptional()
          .map(
              sent ->
                  () ->
                      Optional.ofNullable(
                              objects.unreadable(
                                  unreadable.getCause(), sent.orElse(null), index, true))
                          .orElseThrow(() -> refusal));
    } else if (request.plans().throwsAsSpring() && !input.decoded()) {
      return Mono.error(refusal);
    } else if (refusal instanceof WebExchangeBindException invalid) {
      BindingResult errors = invalid.getBindingResult();
      return Mono.just(
          () ->
              index < 0
                  ? objects.invalid(errors)
                  : Outcome.of(PlainFaults.of(errors, List.of(index), input, request.plans())));
    } else if (refusal instanceof MissingRequestValueException) {
      return Mono.just(() -> Outcome.of(input.named(Code.REQUIRED.fault())));
    }
    Outcome unconverted =
        refusal.getCause() instanceof TypeMismatchException mismatch
            ? objects.unconverted(mismatch)
            : null;
    return unconverted == null ? Mono.error(refusal) : Mono.just(() -> unconverted);
  }

  /** What the reader was given; empty if that was not kept. */
  private Mono<BufferedMessage> content(@Nullable RecordedExchange recorded) {
    if (recorded != null) {
      return Mono.justOrEmpty(recorded.soFar());
    }
    List<Part> parts = parts();
    return input.explained() && parts.size() == 1
        ? ReactivePayloads.collect(parts.get(0).headers(), parts.get(0).content(), limit())
            .onErrorComplete()
        : Mono.empty();
  }

  private List<Part> parts() {
    return input.source() == Source.PART
        ? request.form().parts().getOrDefault(input.name(), List.of())
        : List.of();
  }

  private int limit() {
    return Payloads.limit(request.plans().engine());
  }
}
