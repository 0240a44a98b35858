package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.request.Arguments;
import io.codecbind.spring.internal.request.ModelAttributes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Mono;

/**
 * Resolves a parameter that no codec backs as WebFlux would, and turns its refusals into faults.
 */
record ReactivePlainArguments(ReactiveStack stack, Arguments arguments, HandlerPlan plan) {

  Mono<Callable<Outcome>> await(Input input, BindingContext binding, ServerWebExchange exchange) {
    HandlerMethodArgumentResolver resolver = stack.resolver(input.parameter());
    if (resolver == null) {
      return Mono.error(new IllegalStateException("WebFlux cannot resolve " + input.parameter()));
    }
    return Mono.defer(
            () ->
                resolver.resolveArgument(ModelAttributes.forSpring(input, plan), binding, exchange))
        // A codec checks the attribute itself, not its publisher.
        .<Object>flatMap(
            value ->
                input.decoded() && input.publisher() != null
                    ? Mono.from(requireNonNull(input.publisher()).toPublisher(value))
                    : Mono.just(value))
        .<Callable<Outcome>>map(value -> () -> checked(input, value))
        .defaultIfEmpty(() -> Outcome.valid(null))
        .onErrorResume(
            ServerWebInputException.class, refusal -> Mono.just(() -> faults(input, refusal)));
  }

  /** WebFlux hands any part to a {@code FilePart} parameter, also one that is no file. */
  private static Outcome checked(Input input, Object value) {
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

  private Outcome faults(Input input, ServerWebInputException refusal) {
    if (refusal instanceof WebExchangeBindException invalid) {
      return Outcome.of(
          PlainFaults.of(
              invalid.getBindingResult(),
              List.of(),
              input,
              arguments.plans().engine(),
              arguments.context()));
    } else if (refusal instanceof MissingRequestValueException) {
      return Outcome.of(input.named(Code.REQUIRED.fault()));
    } else if (refusal.getCause() instanceof TypeMismatchException mismatch
        && plan.controller().answeredCause(mismatch) == null) {
      return Outcome.of(PlainFaults.unconverted(input, mismatch.getValue()));
    } else if (refusal.getCause() instanceof DecodingException unreadable) {
      return Outcome.of(
          PlainFaults.unreadable(unreadable.getCause()).stream().map(input::named).toList());
    }
    throw refusal;
  }
}
