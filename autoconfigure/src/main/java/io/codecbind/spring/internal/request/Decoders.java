package io.codecbind.spring.internal.request;

import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.Input;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.Conventions;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpRequest;
import org.springframework.http.RequestEntity;
import org.springframework.web.bind.annotation.ModelAttribute;

/** Decodes a codec-backed input from its part of a request, into what its parameter declares. */
final class Decoders {

  private Decoders() {}

  static Outcome decode(Input input, HandlerPlan plan, Received request) throws Exception {
    Map<String, Object> model = input.binding() == Input.Binding.MODEL ? request.model() : null;
    String attribute = model == null ? "" : attributeName(input.parameter());
    Outcome outcome;
    if (model != null && model.containsKey(attribute)) {
      Object known = model.get(attribute);
      if (input.parameter().getParameterType().isInstance(known)) {
        return Outcome.valid(known);
      }
      outcome = Outcome.valid(known);
    } else {
      outcome = input.readsJson() ? payload(input, request) : text(input, plan, request);
    }
    if (outcome.failed()) {
      return outcome;
    } else if (model != null && outcome.value() != null) {
      model.put(attribute, outcome.value());
    }
    Object value =
        input.publisher() == null
            ? outcome.value()
            : Publishers.of(input.publisher(), outcome.value());
    Class<?> declared = input.parameter().getParameterType();
    if (declared == Optional.class) {
      return Outcome.valid(Optional.ofNullable(value));
    } else if (input.binding() == Input.Binding.ENTITY) {
      HttpRequest head = request.head();
      return Outcome.valid(
          declared == RequestEntity.class
              ? new RequestEntity<>(value, head.getHeaders(), head.getMethod(), head.getURI())
              : new HttpEntity<>(value, head.getHeaders()));
    }
    return input.publisher() == null ? outcome : Outcome.valid(value);
  }

  private static Outcome payload(Input input, Received request) throws Exception {
    Outcome outcome = request.payload(input);
    outcome.faults().all().forEach(input::named);
    return outcome;
  }

  private static Outcome text(Input input, HandlerPlan plan, Received request) throws Exception {
    Map<String, List<String>> values = new NamedText(request).of(input);
    String name = input.name();
    return name == null
        ? input.codec().parameters().readAll(values, plan.textOptions(input))
        : input.codec().parameters().read(name, values, plan.textOptions(input));
  }

  private static String attributeName(MethodParameter parameter) {
    ModelAttribute named = parameter.getParameterAnnotation(ModelAttribute.class);
    return named != null && !named.value().isEmpty()
        ? named.value()
        : Conventions.getVariableNameForParameter(parameter);
  }
}
