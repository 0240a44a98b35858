package io.codecbind.spring.internal.mvc;

import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.text.TextOptions;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.Input;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpEntity;
import org.springframework.http.RequestEntity;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Decodes a codec-backed input from its part of a servlet request. */
record Decoders(Bodies bodies, boolean coerceQuery) {

  Outcome decode(Input input, HandlerPlan plan, Exchange exchange) throws Exception {
    ModelAndViewContainer model = input.binding() == Input.Binding.MODEL ? exchange.model() : null;
    String attribute = model == null ? "" : ModelFactory.getNameForParameter(input.parameter());
    Outcome outcome;
    if (model != null && model.containsAttribute(attribute)) {
      outcome = Outcome.valid(model.getModel().get(attribute));
    } else {
      outcome =
          input.readsJson()
              ? bodies.read(input, exchange.servlet())
              : text(input, plan, exchange.servlet());
    }
    if (outcome.failed()) {
      return outcome;
    }
    if (model != null) {
      model.addAttribute(attribute, outcome.value());
    }
    Class<?> declared = input.parameter().getParameterType();
    if (declared == Optional.class) {
      return Outcome.valid(Optional.ofNullable(outcome.value()));
    } else if (input.binding() == Input.Binding.ENTITY) {
      ServletServerHttpRequest request = new ServletServerHttpRequest(exchange.servlet());
      return Outcome.valid(
          declared == RequestEntity.class
              ? new RequestEntity<>(
                  outcome.value(), request.getHeaders(), request.getMethod(), request.getURI())
              : new HttpEntity<>(outcome.value(), request.getHeaders()));
    }
    return outcome;
  }

  private Outcome text(Input input, HandlerPlan plan, HttpServletRequest request)
      throws HttpMediaTypeNotSupportedException {
    Source source = input.source();
    boolean parameters = input.readsParameters();
    Map<String, List<String>> values =
        switch (source) {
          case QUERY ->
              switch (input.binding()) {
                case DECODE -> NamedText.query(request);
                case MODEL -> NamedText.modelValues(request, input.fields());
                default -> NamedText.parameters(request);
              };
          case FORM -> NamedText.form(request);
          case HEADER -> NamedText.headers(request);
          case COOKIE -> NamedText.cookies(request);
          default -> NamedText.path(request, input.fields());
        };
    TextOptions options =
        new TextOptions(
            source != Source.QUERY || coerceQuery,
            parameters,
            source == Source.HEADER,
            parameters ? plan.spared() : null);
    String name = input.name();
    return name == null
        ? input.codec().parameters().readAll(values, options)
        : input.codec().parameters().read(name, values, options);
  }
}
