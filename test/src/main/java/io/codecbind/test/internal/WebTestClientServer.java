package io.codecbind.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.webflux.WebFluxIntegration;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.http.client.MultipartBodyBuilder;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import org.springframework.mock.web.server.MockServerWebExchange;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.ExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.condition.NameValueExpression;
import org.springframework.web.reactive.result.method.RequestMappingInfo;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;
import tools.jackson.databind.JsonNode;

/** WebFlux, through a {@code WebTestClient}. */
public record WebTestClientServer(WebTestClient client, ApplicationContext context)
    implements TestServer {

  @Override
  public List<Endpoint> endpoints() {
    WebFluxIntegration integration =
        context.getBeanProvider(WebFluxIntegration.class).getIfAvailable();
    if (integration == null) {
      throw new IllegalStateException(
          "This application has no Codecbind on WebFlux. For Spring MVC, pass a MockMvc");
    }
    Map<RequestMappingInfo, HandlerMethod> handlers =
        new TreeMap<>(Comparator.comparing(RequestMappingInfo::toString));
    mappings().forEach(mapping -> handlers.putAll(mapping.getHandlerMethods()));
    List<Endpoint> endpoints = new ArrayList<>();
    handlers.forEach(
        (mapping, handler) -> {
          HandlerPlan plan = integration.plan(handler);
          if (plan != null) {
            endpoints.add(
                new Endpoint(
                    handler,
                    plan,
                    integration.jsonEngine(),
                    mapping.getMethodsCondition().getMethods(),
                    Collections.min(
                        mapping.getPatternsCondition().getPatterns().stream()
                            .map(PathPattern::getPatternString)
                            .toList()),
                    mapping.getConsumesCondition().getConsumableMediaTypes(),
                    Map.of(
                        Source.QUERY,
                        demanded(mapping.getParamsCondition().getExpressions()),
                        Source.HEADER,
                        demanded(mapping.getHeadersCondition().getExpressions()))));
          }
        });
    return endpoints;
  }

  private static Map<String, String> demanded(Set<NameValueExpression<String>> conditions) {
    return conditions.stream()
        .filter(condition -> !condition.isNegated())
        .collect(
            Collectors.toMap(
                NameValueExpression::getName,
                condition -> requireNonNullElse(condition.getValue(), "1"),
                (first, second) -> first));
  }

  @Override
  public Answer send(Request request, HandlerMethod handler) {
    // The target is encoded already, so it is only put after the client's base URL.
    WebTestClient.RequestBodySpec call =
        client
            .method(request.method())
            .uri(
                base ->
                    URI.create(base.build().toString().replaceFirst("/$", "") + request.target()));
    request.each(Source.HEADER, call::header);
    request.each(Source.COOKIE, call::cookie);
    if (request.multipart()) {
      MultipartBodyBuilder parts = new MultipartBodyBuilder();
      request.eachPart((name, json) -> parts.part(name, json, MediaType.APPLICATION_JSON));
      request.each(Source.FORM, parts::part);
      call.contentType(MediaType.MULTIPART_FORM_DATA).bodyValue(parts.build());
    } else if (request.content() != null) {
      call.contentType(request.contentType())
          .bodyValue(requireNonNull(request.content()).getBytes(UTF_8));
    }
    EntityExchangeResult<byte[]> result = call.exchange().expectBody().returnResult();
    int status = result.getStatus().value();
    JsonNode json =
        Answer.json(result.getResponseHeaders().getContentType(), result.getResponseBody());
    return new Answer(
        status != 401 && status != 403 && isMapped(result, request, handler),
        status,
        status / 100 == 4 && json != null ? ViolationEntry.of(json) : List.of(),
        json,
        null);
  }

  /** A client cannot see which handler has answered, so the mappings are asked. */
  private boolean isMapped(ExchangeResult sent, Request request, HandlerMethod handler) {
    MockServerWebExchange exchange =
        MockServerWebExchange.from(
            MockServerHttpRequest.method(request.method(), URI.create(request.target()))
                .headers(sent.getRequestHeaders()));
    return mappings().stream()
        .anyMatch(
            mapping ->
                mapping.getHandler(exchange).onErrorComplete().block()
                        instanceof HandlerMethod actual
                    && actual.getMethod().equals(handler.getMethod()));
  }

  private Collection<RequestMappingHandlerMapping> mappings() {
    return context.getBeansOfType(RequestMappingHandlerMapping.class).values();
  }
}
