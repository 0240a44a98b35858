package io.codecbind.spring.internal.binding;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.spring.CodecbindProperties;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.validation.Errors;

/** Makes and keeps the plan of each handler method. A mistake names the method. */
public final class HandlerPlans {

  private final Engine engine;
  private final CodecbindProperties properties;
  private final Inputs inputs;
  private final Map<MethodClassKey, HandlerPlan> plans = new ConcurrentHashMap<>();

  public HandlerPlans(
      Engine engine, CodecbindProperties properties, ApplicationContext context, WebStack stack) {
    this.engine = engine;
    this.properties = properties;
    this.inputs = new Inputs(engine, properties.getSources(), context, stack);
  }

  public HandlerPlan of(Method method, Class<?> controller) {
    MethodClassKey key = new MethodClassKey(method, controller);
    HandlerPlan plan = plans.get(key);
    if (plan == null) {
      plan = naming(method, controller, () -> make(method, controller));
      plans.put(key, plan);
    }
    return plan;
  }

  public HandlerPlan of(MethodParameter parameter) {
    return of((Method) parameter.getExecutable(), parameter.getContainingClass());
  }

  /** Whether Codecbind resolves a parameter, rather than Spring. */
  public boolean resolves(MethodParameter parameter) {
    return parameter.getMethod() != null
        && of(parameter).active()
        && of(parameter).input(parameter.getParameterIndex()) != null;
  }

  /** Runs {@code work}, and names the handler in any mistake. */
  public static <T> T naming(Method method, Class<?> controller, Supplier<T> work) {
    try {
      return work.get();
    } catch (Mistake mistake) {
      throw mistake.usedBy(controller.getSimpleName() + "#" + method.getName());
    }
  }

  private HandlerPlan make(Method method, Class<?> controller) {
    List<MethodParameter> parameters = Signatures.parameters(method, controller);
    List<Input> found = new ArrayList<>();
    for (MethodParameter parameter : parameters) {
      Input input = inputs.of(parameter);
      int next = parameter.getParameterIndex() + 1;
      boolean ownErrors =
          next < parameters.size()
              && Errors.class.isAssignableFrom(parameters.get(next).getParameterType());
      if (input != null && input.decoded() && ownErrors) {
        throw new Mistake(
            "a BindingResult follows the codec-backed "
                + input.type()
                + ", which never reaches the handler with faults. Remove it, and handle DecodeException if need be");
      }
      if (input != null && !ownErrors) {
        found.add(input);
      }
    }
    boolean active =
        found.stream().anyMatch(Input::decoded)
            || (properties.getErrors().isUnify() && !found.isEmpty());
    return new HandlerPlan(
        method,
        List.copyOf(found),
        active,
        properties.isCoerceQueryStrings(),
        active ? SparedNames.of(method, parameters, found) : name -> true,
        new ParameterValidation(engine, method, parameters, found, active));
  }
}
