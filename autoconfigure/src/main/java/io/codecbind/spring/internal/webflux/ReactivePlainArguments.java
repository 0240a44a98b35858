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
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.request.BufferedMessage;
import io.codecbind.spring.internal.request.HandlerArguments;
import io.codecbind.spring.internal.request.ModelAttributes;
import io.codecbind.spring.internal.request.Payloads;
import io.codecbind.spring.internal.request.PlainObjects;
import io.codecbind.spring.internal.request.SpringExceptionFactory;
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
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.ui.Model;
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
    ReactiveStack stack,
    HandlerArguments arguments,
    HandlerPlan plan,
    HandlerInput input,
    ReactiveRequestView request) {

  Mono<Callable<Outcome>> await() {
    CompatibleInput compatible = input.compatible();
    ServerWebExchange exchange = request.exchange();
    if (compatible == null || !input.readsJson() || input.isStream()) {
      return bySpring(exchange);
    }
    List<Part> parts =
        input.source() == Source.PART
            ? request.form().parts().getOrDefault(input.name(), List.of())
            : null;
    HttpHeaders headers =
        parts == null
            ? exchange.getRequest().getHeaders()
            : parts.isEmpty() ? new HttpHeaders() : parts.get(0).headers();
    MediaType type = ReactivePayloads.type(headers);
    BodyReading reading =
        type == null ? null : stack.reading(input.parameter(), input.content(), type);
    if (type == null || reading == null) {
      return bySpring(exchange);
    }
    return ReactivePayloads.collect(
            headers,
            parts == null ? exchange.getRequest().getBody() : parts.get(0).content(),
            limit())
        .map(Optional::of)
        .onErrorReturn(DataBufferLimitException.class, Optional.empty())
        .flatMap(
            collected -> {
              BufferedMessage sent = collected.orElse(null);
              Outcome known =
                  sent == null
                      ? Outcome.tooLarge(limit())
                      : compatible.verdict(
                          input,
                          plan,
                          reading,
                          type.getCharset(),
                          sent.content(),
                          parts == null
                              && !JsonLines.areIn(type)
                              && ReactiveStack.takes(reading, sent.content().length));
              return known != null
                  ? Mono.just(() -> known)
                  : bySpring(
                      parts != null
                          ? exchange
                          : exchange
                              .mutate()
                              .request(ReactivePayloads.replaying(exchange, requireNonNull(sent)))
                              .build());
            });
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
                    ModelAttributes.forSpring(input, plan),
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
        .<Callable<Outcome>>map(value -> () -> checked(input, value))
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
                            .flatMap(
                                faults ->
                                    Mono.fromCallable(
                                        () ->
                                            Locales.during(
                                                request.exchange(),
                                                () ->
                                                    arguments.refusal(
                                                        input, faults.call(), request))))
                            .flatMap(
                                ours -> {
                                  if (ours instanceof DecodeException) {
                                    refusal.addSuppressed(ours);
                                  }
                                  return Mono.error(
                                      ours instanceof DecodeException ? refusal : ours);
                                }))));
  }

  /** WebFlux hands any part to a {@code FilePart} parameter, also one that is no file. */
  private static Outcome checked(HandlerInput input, Object value) {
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
    HandlerPlans plans = arguments.plans();
    if (refusal.getCause() instanceof DecodingException unreadable
        && (input.explained()
            ? plan.controller().answeredCause(unreadable) == null
            : !plans.throwsAsSpring())) {
      return content(recorded)
          .map(Optional::of)
          .defaultIfEmpty(Optional.empty())
          .map(sent -> () -> unreadable(refusal, unreadable.getCause(), sent.orElse(null), index));
    } else if (plans.throwsAsSpring() && !input.decoded()) {
      return Mono.error(refusal);
    } else if (refusal instanceof WebExchangeBindException invalid) {
      return Mono.just(
          () ->
              index < 0
                  ? new PlainObjects(plans, input)
                      .faults(
                          invalid.getBindingResult(),
                          arguments.context(),
                          target -> request.binder(input, target))
                  : Outcome.of(
                      PlainFaults.of(
                          invalid.getBindingResult(),
                          List.of(index),
                          input,
                          plans.naming(input),
                          arguments.context())));
    } else if (refusal instanceof MissingRequestValueException) {
      return Mono.just(() -> Outcome.of(input.named(Code.REQUIRED.fault())));
    } else if (refusal.getCause() instanceof TypeMismatchException mismatch
        && plan.controller().answeredCause(mismatch) == null) {
      return Mono.just(() -> Outcome.of(PlainFaults.unconverted(input, mismatch.getValue())));
    }
    return Mono.error(refusal);
  }

  private Outcome unreadable(
      ServerWebInputException refusal,
      @Nullable Throwable cause,
      @Nullable BufferedMessage sent,
      int index) {
    Outcome faults =
        new PlainObjects(arguments.plans(), input)
            .faults(cause, sent, index, target -> request.binder(input, target));
    if (arguments.plans().throwsAsSpring()
        && SpringExceptionFactory.isUnreadable(input, faults.faults().all())) {
      throw refusal;
    }
    return faults;
  }

  /** What the reader was given; empty if that was not kept. */
  private Mono<BufferedMessage> content(@Nullable RecordedExchange recorded) {
    if (recorded != null) {
      return Mono.justOrEmpty(recorded.soFar());
    }
    List<Part> parts =
        input.source() == Source.PART
            ? request.form().parts().getOrDefault(input.name(), List.of())
            : List.of();
    return input.explained() && parts.size() == 1
        ? ReactivePayloads.collect(parts.get(0).headers(), parts.get(0).content(), limit())
            .onErrorComplete()
        : Mono.empty();
  }

  private int limit() {
    return Payloads.limit(arguments.plans().engine());
  }
}
