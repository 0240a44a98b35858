package io.codecbind.spring.internal.request;

import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.Input;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpRequest;
import org.springframework.http.RequestEntity;

/** Decodes a codec-backed input from its part of a request, into what its parameter declares. */
final class Decoders {

  private Decoders() {}

  static Outcome decode(Input input, HandlerPlan plan, Received request) throws Exception {
    Map<String, Object> model = input.binding() == Input.Binding.MODEL ? request.model() : null;
    if (model != null
        && ModelAttributes.held(input, model)
        && !ModelAttributes.replaced(input, new NamedText(request).of(input))) {
      return ModelAttributes.checked(input, request.plain(input));
    }
    Outcome outcome = input.readsJson() ? payload(input, request) : text(input, plan, request);
    if (outcome.failed()) {
      return outcome;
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
    List<Fault> garbled = Garbled.among(values, input, request);
    if (!garbled.isEmpty()) {
      return Outcome.of(garbled);
    }
    String name = input.name();
    return name == null
        ? input.codec().parameters().readAll(values, plan.textOptions(input))
        : input.codec().parameters().read(name, values, plan.textOptions(input));
  }
}
