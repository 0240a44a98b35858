package io.codecbind.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.mvc.MvcIntegration;
import jakarta.servlet.http.Cookie;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.AbstractMockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMultipartHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.NameValueExpression;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Spring MVC, through MockMvc. */
public record MockMvcServer(MockMvc mvc, @Nullable RequestPostProcessor preparation)
    implements TestServer {

  @Override
  public List<Endpoint> endpoints() {
    ApplicationContext context =
        requireNonNull(mvc.getDispatcherServlet().getWebApplicationContext());
    if (context.getBeansOfType(RequestMappingHandlerAdapter.class).values().stream()
        .map(MvcIntegration::plansOf)
        .allMatch(Objects::isNull)) {
      throw new IllegalStateException(
          "This MockMvc has no Codecbind. Apply CodecbindMockMvc.codecbind()");
    }
    Map<RequestMappingInfo, HandlerMethod> handlers =
        new TreeMap<>(Comparator.comparing(RequestMappingInfo::toString));
    context
        .getBeansOfType(RequestMappingHandlerMapping.class)
        .values()
        .forEach(mapping -> handlers.putAll(mapping.getHandlerMethods()));
    Optional<CodecEngine> responses =
        context.getBeansOfType(MvcIntegration.class).values().stream()
            .findFirst()
            .map(MvcIntegration::jsonEngine);
    List<Endpoint> endpoints = new ArrayList<>();
    handlers.forEach(
        (mapping, handler) -> {
          RequestMappingHandlerAdapter adapter = MvcIntegration.adapterOf(handler, context);
          HandlerPlans plans = adapter == null ? null : MvcIntegration.plansOf(adapter);
          if (plans != null) {
            endpoints.add(
                new Endpoint(
                    handler,
                    plans.of(handler),
                    responses.orElse(plans.engine()),
                    mapping.getMethodsCondition().getMethods(),
                    Collections.min(mapping.getPatternValues()),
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
  public Answer send(Request request, HandlerMethod handler) throws Exception {
    MvcResult result = mvc.perform(builder(request)).andReturn();
    if (result.getRequest().isAsyncStarted()) {
      result = mvc.perform(MockMvcRequestBuilders.asyncDispatch(result)).andReturn();
    }
    MockHttpServletResponse response = result.getResponse();
    return new Answer(
        result.getHandler() instanceof HandlerMethod actual
            && actual.getMethod().equals(handler.getMethod()),
        response.getStatus(),
        ViolationEntry.of(result),
        Answer.json(
            response.getContentType() == null
                ? null
                : MediaType.parseMediaType(response.getContentType()),
            response.getContentAsByteArray()),
        result.getResolvedException());
  }

  private RequestBuilder builder(Request request) {
    AbstractMockHttpServletRequestBuilder<?> builder;
    if (request.multipart()) {
      MockMultipartHttpServletRequestBuilder multipart =
          MockMvcRequestBuilders.multipart(request.method(), URI.create(request.target()));
      request.eachPart(
          (name, json) ->
              multipart.part(new MockPart(name, null, json, MediaType.APPLICATION_JSON)));
      request.each(
          Source.FORM, (name, value) -> multipart.part(new MockPart(name, value.getBytes(UTF_8))));
      builder = multipart;
    } else {
      builder = MockMvcRequestBuilders.request(request.method(), URI.create(request.target()));
      if (request.content() != null) {
        builder
            .contentType(request.contentType())
            .content(requireNonNull(request.content()).getBytes(UTF_8));
      }
    }
    request.each(Source.HEADER, builder::header);
    request.each(Source.COOKIE, (name, value) -> builder.cookie(new Cookie(name, value)));
    return preparation == null ? builder : builder.with(preparation);
  }
}
