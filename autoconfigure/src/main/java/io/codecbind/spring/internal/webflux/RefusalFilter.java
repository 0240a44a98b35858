package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.spring.internal.errors.Refusals;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Answers a request that was refused. It is the innermost filter, so the others see an ordinary
 * response, and an exception handler still has the principal.
 */
public final class RefusalFilter implements WebFilter, Ordered {

  private static final Method RESPOND =
      requireNonNull(
          ReflectionUtils.findMethod(
              RefusalFilter.class, "respond", DecodeException.class, ServerWebExchange.class));

  private final Refusals refusals;
  private final ReactiveStack stack;
  private final SingletonSupplier<List<HandlerResultHandler>> writers;

  RefusalFilter(Refusals refusals, ReactiveStack stack, ApplicationContext context) {
    this.refusals = refusals;
    this.stack = stack;
    this.writers =
        SingletonSupplier.of(
            () -> context.getBeanProvider(HandlerResultHandler.class).orderedStream().toList());
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    return chain
        .filter(exchange)
        .onErrorResume(
            thrown -> Refusals.isRefusal(thrown) && !exchange.getResponse().isCommitted(),
            thrown ->
                Mono.fromCallable(
                        () ->
                            Locales.during(
                                exchange, () -> answer((DecodeException) thrown, exchange)))
                    .flatMap(answer -> answer)
                    .flatMap(result -> write(result, exchange)));
  }

  private Mono<HandlerResult> answer(DecodeException thrown, ServerWebExchange exchange) {
    DecodeException failure =
        refusals.note(
            thrown,
            exchange.getRequest().getMethod().name(),
            exchange.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
            true);
    exchange.getAttributes().remove(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    exchange.getResponse().getHeaders().clearContentHeaders();
    HandlerMethod handler =
        exchange.getAttributes().get(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                instanceof HandlerMethod mapped
            ? mapped
            : null;
    HandlerMethod own =
        refusals.ownHandler(
            handler, exchange.getRequest().getHeaders().getFirst(HttpHeaders.ACCEPT));
    if (own == null) {
      return Mono.just(
          new HandlerResult(this, respond(failure, exchange), new MethodParameter(RESPOND, -1)));
    }
    InvocableHandlerMethod invocable = new InvocableHandlerMethod(own);
    invocable.setArgumentResolvers(stack.resolvers);
    return invocable.invoke(exchange, new BindingContext(), failure, handler);
  }

  /** WebFlux picks the writer of a result by the signature of the method that gave it. */
  @Reflective
  ResponseEntity<?> respond(DecodeException failure, ServerWebExchange exchange) {
    return refusals.respond(failure, exchange.getRequest().getPath().value());
  }

  private Mono<Void> write(HandlerResult result, ServerWebExchange exchange) {
    return writers.obtain().stream()
        .filter(writer -> writer.supports(result))
        .findFirst()
        .orElseThrow()
        .handleResult(exchange, result);
  }
}
