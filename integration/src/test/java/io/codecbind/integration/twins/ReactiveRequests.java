package io.codecbind.integration.twins;

import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.ApiVersionConfigurer;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.util.UriComponentsBuilder;
import reactor.core.publisher.Mono;

/** The WebFlux side of {@link Requests}. */
@RestController
class ReactiveRequests implements WebFluxConfigurer {
  @Bean
  SecurityWebFilterChain security(ServerHttpSecurity http) {
    return http.csrf(csrf -> csrf.disable())
        .anonymous(user -> user.principal(new Requests.Caller("ann")))
        .build();
  }

  @Override
  public void configureApiVersioning(ApiVersionConfigurer versions) {
    versions.useRequestHeader("X-Version").useQueryParam("v").setDefaultVersion("2");
  }

  @Bean
  ApplicationRunner lateResolver(ObjectProvider<RequestMappingHandlerAdapter> adapters) {
    return arguments -> {
      adapters
          .getObject()
          .getArgumentResolverConfigurer()
          .addCustomResolver(
              new HandlerMethodArgumentResolver() {
                @Override
                public boolean supportsParameter(MethodParameter parameter) {
                  return parameter.hasParameterAnnotation(Requests.Late.class);
                }

                @Override
                public Mono<Object> resolveArgument(
                    MethodParameter parameter, BindingContext binding, ServerWebExchange exchange) {
                  return Mono.just(new Requests.Caller("late"));
                }
              });
      adapters.getObject().afterPropertiesSet();
    };
  }

  @Bean
  WebFilter wrapping() {
    return (exchange, chain) ->
        chain.filter(
            exchange.getRequest().getPath().value().startsWith("/wrapped")
                ? exchange.mutate().request(new Wrapper(exchange.getRequest())).build()
                : exchange);
  }

  @Bean
  WebFilter stripping() {
    return (exchange, chain) ->
        chain.filter(
            exchange.getRequest().getPath().value().equals("/stripped")
                ? exchange
                    .mutate()
                    .request(
                        request ->
                            request.uri(
                                UriComponentsBuilder.fromUri(exchange.getRequest().getURI())
                                    .replaceQueryParam("tenant")
                                    .build()
                                    .toUri()))
                    .build()
                : exchange);
  }

  @PostMapping({"/stripped", "/unstripped"})
  String stripped(@RequestParam(required = false) Requests.Tenant tenant) {
    return String.valueOf(tenant);
  }

  @PostMapping("/raw")
  Mono<String> raw(
      @RequestParam(required = false) Requests.Tenant tenant, ServerHttpRequest request) {
    return request
        .getBody()
        .map(DataBufferUtils::release)
        .count()
        .map(buffers -> tenant + " " + (buffers > 0));
  }

  private static final class Wrapper extends ServerHttpRequestDecorator {
    Wrapper(ServerHttpRequest request) {
      super(request);
    }

    @Override
    public MultiValueMap<String, String> getQueryParams() {
      MultiValueMap<String, String> query = new LinkedMultiValueMap<>();
      super.getQueryParams()
          .forEach(
              (name, values) ->
                  values.forEach(value -> query.add(name, value.replace("<", "&lt;"))));
      query.remove("hidden");
      query.set(getPath().value().endsWith("comment") ? "added" : "tenant", "MINE");
      return query;
    }

    @Override
    public HttpHeaders getHeaders() {
      HttpHeaders headers = HttpHeaders.copyOf(super.getHeaders());
      headers.set("X-Tenant", "MINE");
      headers.remove("X-Hidden");
      return headers;
    }

    @Override
    public MultiValueMap<String, HttpCookie> getCookies() {
      return MultiValueMap.fromSingleValue(Map.of("tenant", new HttpCookie("tenant", "MINE")));
    }
  }
}
