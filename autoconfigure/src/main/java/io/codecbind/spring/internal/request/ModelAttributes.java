package io.codecbind.spring.internal.request;

import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.Input;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.web.bind.annotation.ModelAttribute;

/**
 * Deals with a model attribute that a {@code @ModelAttribute} method or the session has supplied.
 * Spring binds the request over it, as ever, and its codec checks the result.
 */
public final class ModelAttributes {

  private ModelAttributes() {}

  public static boolean held(Input input, Map<String, Object> model) {
    return input.binding() == Input.Binding.MODEL
        && (model.containsKey(name(input)) || model.containsKey(name(input) + "Mono"));
  }

  /** Spring would ignore what is sent for a record, so the request then gives a new one. */
  static boolean replaced(Input input, Map<String, List<String>> sent) {
    return input.type().raw().isRecord() && sent.keySet().stream().anyMatch(input::hasField);
  }

  static Outcome checked(Input input, Outcome bound) {
    return input.type().raw().isInstance(bound.value())
        ? input.codec().verify(bound.value())
        : bound;
  }

  /** Puts a decoded model attribute into the model, as Spring would, for a view to show. */
  static void publish(Input input, @Nullable Object argument, Received request) {
    Map<String, Object> model =
        input.binding() == Input.Binding.MODEL && input.decoded() ? request.model() : null;
    Object value = argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
    if (model != null && value != null && input.type().raw().isInstance(value)) {
      model.put(name(input), value);
    }
  }

  private static String name(Input input) {
    ModelAttribute named = input.parameter().getParameterAnnotation(ModelAttribute.class);
    return named != null && !named.value().isEmpty()
        ? named.value()
        : Conventions.getVariableNameForParameter(input.parameter());
  }
}
