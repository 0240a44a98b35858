package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.Signatures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.multipart.FormFieldPart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.util.StringUtils;
import org.springframework.web.reactive.result.method.annotation.AbstractMessageReaderArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * A request's form, from the exchange, since a filter may have read it already.
 *
 * @param faults why it could not be read
 */
record ReactiveForm(
    Map<String, List<String>> fields, Map<String, List<Part>> parts, List<Fault> faults) {

  private static final ReactiveForm NONE = new ReactiveForm(Map.of(), Map.of(), List.of());

  /** A body that one of the inputs takes whole is left unread. */
  static Mono<ReactiveForm> read(
      HandlerPlan plan, ServerWebExchange exchange, ReactiveStack stack) {
    if (plan.inputs().stream().anyMatch(input -> input.source() == Source.BODY)
        || plan.inputs().stream().noneMatch(input -> needs(input, plan, exchange, stack))) {
      return Mono.just(NONE);
    }
    // WebFlux would take a form whose type it cannot parse for an empty one.
    return Mono.fromRunnable(() -> ReactivePayloads.type(exchange.getRequest().getHeaders()))
        .then(Mono.zip(exchange.getFormData(), exchange.getMultipartData(), ReactiveForm::of))
        .onErrorResume(
            DataBufferLimitException.class, e -> refused(Code.BODY_TOO_LARGE.fault("form")))
        .onErrorResume(
            e ->
                e instanceof IllegalArgumentException
                    || e instanceof DecodingException
                    || isNamelessPart(e),
            e -> refused(Code.INVALID_FORMAT.fault("parameters")));
  }

  private static boolean isNamelessPart(Throwable failure) {
    return failure instanceof IllegalStateException
        && "No name available".equals(failure.getMessage());
  }

  private static boolean needs(
      HandlerInput input, HandlerPlan plan, ServerWebExchange exchange, ReactiveStack stack) {
    if (input.source() != Source.QUERY || input.binding() != HandlerInput.Binding.ANNOTATION) {
      return input.source() == Source.PART
          || input.source() == Source.FORM
          || input.binding() == HandlerInput.Binding.MODEL;
    }
    boolean upload =
        StringUtils.startsWithIgnoreCase(
            exchange.getRequest().getHeaders().getFirst(HttpHeaders.CONTENT_TYPE), "multipart/");
    return input.decoded()
        && standsIn(input, exchange)
        && !(upload
            && (input.name() == null || input.codec().model().isOmittable())
            && mayReadBody(plan, input, stack));
  }

  /**
   * Whether a {@code @RequestParam} is looked for in the form. WebFlux itself never does so, and a
   * filter that rewrites the query does not expect it.
   */
  static boolean standsIn(HandlerInput input, ServerWebExchange exchange) {
    String name = input.name();
    return !OriginalQueryFilter.isRewritten(exchange)
        && (name == null
            || exchange.getRequest().getQueryParams().keySet().stream()
                .noneMatch(sent -> HandlerInput.within(sent, name)));
  }

  /** Whether the handler has the request, or a parameter from a resolver that is not Spring's. */
  private static boolean mayReadBody(HandlerPlan plan, HandlerInput sibling, ReactiveStack stack) {
    return Signatures.parameters(plan.method(), sibling.parameter().getContainingClass()).stream()
        .filter(parameter -> plan.input(parameter.getParameterIndex()) == null)
        .anyMatch(
            parameter -> {
              Object resolver = stack.resolver(parameter);
              return ServerWebExchange.class.isAssignableFrom(parameter.getParameterType())
                  || ReactiveHttpInputMessage.class.isAssignableFrom(parameter.getParameterType())
                  || resolver instanceof AbstractMessageReaderArgumentResolver
                  || (resolver != null
                      && !resolver.getClass().getName().startsWith("org.springframework."));
            });
  }

  private static ReactiveForm of(Map<String, List<String>> encoded, Map<String, List<Part>> parts) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    encoded.forEach((name, values) -> add(fields, name, values));
    parts.forEach(
        (name, sent) ->
            add(
                fields,
                name,
                sent.stream()
                    .filter(FormFieldPart.class::isInstance)
                    .map(part -> ((FormFieldPart) part).value())
                    .toList()));
    return new ReactiveForm(fields, parts, List.of());
  }

  /** A name without an equals sign has empty text, as in a servlet request. */
  static void add(
      Map<String, List<String>> all, String name, List<? extends @Nullable String> values) {
    values.forEach(
        value ->
            all.computeIfAbsent(name, absent -> new ArrayList<>())
                .add(requireNonNullElse(value, "")));
  }

  private static Mono<ReactiveForm> refused(Fault fault) {
    return Mono.just(new ReactiveForm(Map.of(), Map.of(), List.of(fault)));
  }
}
