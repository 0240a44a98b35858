package io.codecbind.spring.internal.request;

import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.databinder.InputBinder;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;

/**
 * Deals with a model attribute that does not come from the request's fields alone. Spring binds the
 * request over one that a method, the session or a converter supplies, as ever, and its codec
 * checks the result.
 */
public final class ModelAttributes {
  private ModelAttributes() {}

  /** Whether Spring is to come up with the attribute, on a stack that has no converters for one. */
  public static boolean isLeftToSpring(
      HandlerInput input, HandlerPlan plan, Map<String, Object> model) {
    return input.binding() == HandlerInput.Binding.MODEL
        && (held(input, model) || isCreatedEmpty(input, isProtected(input, plan)));
  }

  /** The parameter to hand to Spring's resolver. It validates nothing, since the codec does. */
  public static MethodParameter forSpring(HandlerInput input, HandlerPlan plan) {
    if (!input.decoded()) {
      return input.parameter();
    }
    Annotation attribute =
        MergedAnnotation.of(
                ModelAttribute.class,
                Map.of("name", input.objectName(), "binding", !isProtected(input, plan)))
            .synthesize();
    return new Reannotated(input.parameter(), attribute);
  }

  static boolean held(HandlerInput input, Map<String, Object> model) {
    String name = input.objectName();
    return model.containsKey(name) || model.containsKey(name + "Mono");
  }

  /** Whether the parameter, or the method that supplies it, says {@code binding = false}. */
  static boolean isProtected(HandlerInput input, HandlerPlan plan) {
    ModelAttribute attribute = input.parameter().getParameterAnnotation(ModelAttribute.class);
    return (attribute != null && !attribute.binding())
        || plan.controller().protects(input.objectName());
  }

  /**
   * Spring would take a constructor's arguments from the request, even where it is to bind nothing.
   */
  static boolean isCreatedEmpty(HandlerInput input, boolean disabled) {
    return disabled && InputBinder.hasEmptyConstructor(input.type().raw());
  }

  /** The attribute within an argument; null if there is none. */
  static @Nullable Object content(HandlerInput input, @Nullable Object argument) {
    Object value = argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
    return input.type().raw().isInstance(value) ? value : null;
  }

  /** Puts a decoded model attribute into the model, as Spring would, for a view to show. */
  static void publish(HandlerInput input, @Nullable Object argument, WebRequestView request) {
    Map<String, Object> model =
        input.binding() == HandlerInput.Binding.MODEL && input.decoded() ? request.model() : null;
    Object value = model == null ? null : content(input, argument);
    if (model != null && value != null) {
      String name = input.objectName();
      if (!value.equals(model.put(name, value))) {
        model.remove(errorsKey(input));
      }
    }
  }

  /**
   * Puts an input's errors into the model, and with those of a form also the object that it was
   * bound to.
   */
  static void publish(HandlerInput input, BindingResult errors, Map<String, Object> model) {
    if (!input.readsJson()) {
      model.putAll(errors.getModel());
    }
    model.put(errorsKey(input), errors);
  }

  static String errorsKey(HandlerInput input) {
    return BindingResult.MODEL_KEY_PREFIX + input.objectName();
  }

  private static final class Reannotated extends MethodParameter {
    private final Class<?> controller;
    private final Annotation annotation;

    Reannotated(MethodParameter original, Annotation annotation) {
      super(original);
      this.controller = original.getContainingClass();
      this.annotation = annotation;
    }

    @Override
    public Class<?> getContainingClass() {
      return controller;
    }

    @Override
    public Annotation[] getParameterAnnotations() {
      return new Annotation[] {annotation};
    }
  }
}
