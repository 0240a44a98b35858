package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.request.QueryString;
import io.codecbind.spring.internal.request.WebRequestView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.support.WebExchangeDataBinder;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Mono;

/**
 * A WebFlux request whose body has arrived.
 *
 * @param arrived what gives the outcome of each body, part and plain parameter, by its index
 */
record ReactiveRequestView(
    ServerWebExchange exchange,
    BindingContext binding,
    ReactiveForm form,
    Map<Integer, Callable<Outcome>> arrived,
    HandlerPlan plan,
    ReactiveResolver resolver)
    implements WebRequestView {
  @Override
  public HandlerPlans plans() {
    return resolver.arguments().plans();
  }

  @Override
  public Map<String, List<String>> parameters(HandlerInput input, Collection<String> expected) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    head().getQueryParams().forEach((name, values) -> ReactiveForm.add(parameters, name, values));
    if (input.binding() != HandlerInput.Binding.ANNOTATION
        || ReactiveForm.standsIn(input, exchange)) {
      form.fields().forEach((name, values) -> ReactiveForm.add(parameters, name, values));
    }
    return parameters;
  }

  @Override
  public Map<String, ? extends List<?>> files() {
    Map<String, List<Part>> files = new LinkedHashMap<>(form.parts());
    files.replaceAll((name, parts) -> parts.stream().filter(FilePart.class::isInstance).toList());
    return files;
  }

  /** The binder is shown no form, so that it answers at once. */
  @Override
  public List<String> bindableHeader(HandlerInput input, String name) {
    List<String> values = head().getHeaders().getOrEmpty(name);
    ServerWebExchange formless =
        new ServerWebExchangeDecorator(exchange) {
          @Override
          public Mono<MultiValueMap<String, String>> getFormData() {
            return Mono.just(new LinkedMultiValueMap<>());
          }

          @Override
          public Mono<MultiValueMap<String, Part>> getMultipartData() {
            return Mono.just(new LinkedMultiValueMap<>());
          }
        };
    return !values.isEmpty()
            && binder(input, null)
                .getValuesToBind(formless)
                .toFuture()
                .getNow(Map.of())
                .keySet()
                .stream()
                .anyMatch(name::equalsIgnoreCase)
        ? values
        : List.of();
  }

  @Override
  public WebExchangeDataBinder binder(HandlerInput input, @Nullable Object target) {
    MethodParameter parameter =
        input.publisher() != null && !input.readsJson()
            ? input.parameter().nested()
            : input.parameter();
    return binding.createDataBinder(
        exchange,
        target,
        input.objectName(),
        input.isNamedValue() ? null : ResolvableType.forMethodParameter(parameter));
  }

  @Override
  public boolean isFrameworkParameter(String name) {
    return resolver.versions().get().include(name, exchange);
  }

  @Override
  public List<Fault> unparsed() {
    List<Fault> faults = new ArrayList<>(form.faults());
    faults.addAll(query().unescaped());
    if (faults.isEmpty() && query().escaped()) {
      faults.addAll(query().misencoded(name -> true));
    }
    return faults;
  }

  @Override
  public boolean replacesBadBytes() {
    return hasForm();
  }

  @Override
  public QueryString query() {
    return new QueryString(head().getURI().getRawQuery());
  }

  @Override
  public @Nullable String contentType() {
    return head().getHeaders().getFirst(HttpHeaders.CONTENT_TYPE);
  }

  @Override
  public Map<String, List<String>> headers(Collection<String> expected) {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    head()
        .getHeaders()
        .headerSet()
        .forEach(header -> ReactiveForm.add(headers, header.getKey(), header.getValue()));
    return headers;
  }

  @Override
  public Map<String, List<String>> cookies() {
    Map<String, List<String>> cookies = new LinkedHashMap<>();
    head()
        .getCookies()
        .forEach(
            (name, sent) ->
                ReactiveForm.add(cookies, name, sent.stream().map(HttpCookie::getValue).toList()));
    return cookies;
  }

  @Override
  public Map<?, ?> pathVariables() {
    return exchange.getAttributeOrDefault(
        HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of());
  }

  @Override
  public Outcome payload(HandlerInput input) throws Exception {
    return requireNonNull(arrived.get(input.index())).call();
  }

  @Override
  public Outcome plain(HandlerInput input) throws Exception {
    return payload(input);
  }

  @Override
  public ServerHttpRequest head() {
    return exchange.getRequest();
  }

  @Override
  public Map<String, Object> model() {
    return binding.getModel().asMap();
  }

  @Override
  public @Nullable Object handler() {
    return exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
  }

  @Override
  public @Nullable Object route() {
    return exchange.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
  }

  @Override
  public Exception unsupported(List<MediaType> supported) {
    return new UnsupportedMediaTypeStatusException("The body is not a form", supported);
  }

  /** WebFlux itself takes a {@code @RequestParam} from the query alone. */
  @Override
  public boolean takesFromForm(HandlerInput input) {
    return hasForm() && (input.decoded() || input.binding() == HandlerInput.Binding.MODEL);
  }
}
