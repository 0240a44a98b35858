package io.codecbind.spring.internal.webflux;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.MultiValueMap;
import org.springframework.web.reactive.accept.ApiVersionStrategy;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Knows the query parameter that holds the API version, which a strict record must not report. */
final class VersionParameters {
  private static final String PROBE = "codecbind";

  private final List<ApiVersionStrategy> strategies;

  VersionParameters(Collection<RequestMappingHandlerMapping> mappings) {
    this.strategies =
        mappings.stream()
            .flatMap(mapping -> Stream.ofNullable(mapping.getApiVersionStrategy()))
            .toList();
  }

  /** A strategy does not name its parameter, so it is shown a request that has only this one. */
  boolean include(String name, ServerWebExchange exchange) {
    ServerHttpRequest request =
        new ServerHttpRequestDecorator(exchange.getRequest()) {
          @Override
          public MultiValueMap<String, String> getQueryParams() {
            return MultiValueMap.fromSingleValue(Map.of(name, PROBE));
          }

          @Override
          public HttpHeaders getHeaders() {
            return HttpHeaders.EMPTY;
          }
        };
    return strategies.stream()
        .anyMatch(
            strategy ->
                PROBE.equals(
                    Mono.defer(
                            () ->
                                strategy.resolveApiVersion(
                                    exchange.mutate().request(request).build()))
                        .onErrorComplete()
                        .toFuture()
                        .getNow(null)));
  }
}
