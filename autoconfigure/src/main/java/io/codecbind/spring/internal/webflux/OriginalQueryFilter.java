package io.codecbind.spring.internal.webflux;

import org.springframework.core.Ordered;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Notes a request's query before any other filter, so that it is known later whether one has put
 * another in its place.
 */
public final class OriginalQueryFilter implements WebFilter, Ordered {
  private static final String ORIGINAL = OriginalQueryFilter.class.getName();

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    exchange.getAttributes().put(ORIGINAL, exchange.getRequest());
    return chain.filter(exchange);
  }

  /**
   * A filter that hides a parameter makes a new URI or new parameters, even where they equal the
   * old.
   */
  @SuppressWarnings("ReferenceEquality")
  static boolean isRewritten(ServerWebExchange exchange) {
    ServerHttpRequest request = exchange.getRequest();
    ServerHttpRequest original = exchange.getAttributeOrDefault(ORIGINAL, request);
    boolean rewritten = request.getURI() != original.getURI();
    for (;
        request instanceof ServerHttpRequestDecorator decorator;
        request = decorator.getDelegate()) {
      rewritten |= decorator.getQueryParams() != decorator.getDelegate().getQueryParams();
    }
    return rewritten;
  }
}
