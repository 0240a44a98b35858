package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.spring.internal.errors.DecodeExceptionHandler;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Answers a request that was refused. It is the innermost filter, so the others see an ordinary
 * response, and an exception handler still has the principal.
 */
public final class DecodeExceptionFilter implements WebFilter, Ordered {

  private static final Method RESPOND =
      requireNonNull(
          ReflectionUtils.findMethod(
              DecodeExceptionFilter.class,
              "respond",
              DecodeException.class,
              ServerWebExchange.class));

  private final DecodeExceptionHandler refusals;
  private final WebFluxIntegration integration;
  private final SingletonSupplier<List<HandlerResultHandler>> writers;

  /** The adapter that would call an exception handler, and its resolvers. */
  record ExceptionHandling(
      RequestMappingHandlerAdapter adapter, List<HandlerMethodArgumentResolver> resolvers) {
    List<MediaType> accepted(ServerWebExchange exchange) {
      try {
        return adapter.getContentTypeResolver().resolveMediaTypes(exchange);
      } catch (NotAcceptableStatusException unparsable) {
        return List.of(MediaType.ALL);
      }
    }
  }

  DecodeExceptionFilter(
      DecodeExceptionHandler refusals, WebFluxIntegration integration, ApplicationContext context) {
    this.refusals = refusals;
    this.integration = integration;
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
    integration.keepInstalled();
    return chain
        .filter(exchange)
        .onErrorResume(
            thrown ->
                DecodeExceptionHandler.isRefusal(thrown) && !exchange.getResponse().isCommitted(),
            thrown ->
                Locales.call(exchange, () -> answer(thrown, exchange))
                    .flatMap(answer -> answer)
                    .flatMap(result -> write(result, exchange)));
  }

  private Mono<HandlerResult> answer(Throwable thrown, ServerWebExchange exchange) {
    DecodeException failure =
        refusals.note(
            requireNonNull(DecodeExceptionHandler.refusalIn(thrown)),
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
    ExceptionHandling spring = integration.exceptionHandling(handler);
    Exception answered = requireNonNullElse(integration.asSprings(failure, handler), failure);
    DecodeExceptionHandler.OwnHandler own =
        refusals.handlerOf(answered.getClass(), handler, spring.accepted(exchange), true);
    if (own == null && !answered.equals(failure)) {
      return Mono.error(answered);
    } else if (own == null) {
      return Mono.just(
          new HandlerResult(this, respond(failure, exchange), new MethodParameter(RESPOND, -1)));
    }
    if (!own.produces().isEmpty()) {
      exchange.getAttributes().put(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, own.produces());
    }
    InvocableHandlerMethod invocable = new InvocableHandlerMethod(own.method());
    invocable.setArgumentResolvers(spring.resolvers);
    return invocable.invoke(
        exchange, new BindingContext(spring.adapter.getWebBindingInitializer()), answered, handler);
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
