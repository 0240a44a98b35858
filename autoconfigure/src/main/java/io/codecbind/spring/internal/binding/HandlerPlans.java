package io.codecbind.spring.internal.binding;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.convert.ApplicationConverters;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.Errors;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;

/**
 * Makes and keeps the plan of each handler method, for one list of resolvers. A mistake names the
 * method.
 */
public final class HandlerPlans {

  private final CodecbindProperties properties;
  private final ApplicationContext context;
  private final WebStack<?> stack;
  private final ApplicationConverters converters;
  private final SingletonSupplier<Engine> engine;
  private final SingletonSupplier<List<ControllerAdviceBean>> advice;
  private final Map<Class<?>, ControllerSetup> setups = new ConcurrentHashMap<>();

  public HandlerPlans(
      Engine engine,
      CodecbindProperties properties,
      ApplicationContext context,
      WebStack<?> stack,
      ApplicationConverters converters) {
    this.properties = properties;
    this.context = context;
    this.stack = stack;
    this.converters = converters;
    this.engine =
        SingletonSupplier.of(() -> BeanValidators.following(engine, stack.validator(), context));
    this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
  }

  /** The engine with the adapter's Validator. */
  public Engine engine() {
    return engine.obtain();
  }

  public ApplicationConverters converters() {
    return converters;
  }

  public HandlerPlan of(HandlerMethod handler) {
    return of(BridgeMethodResolver.findBridgedMethod(handler.getMethod()), handler.getBeanType());
  }

  public HandlerPlan of(Method method, Class<?> controller) {
    Map<MethodClassKey, HandlerPlan> plans = stack.plans();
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
    HandlerPlan plan = parameter.getMethod() == null ? null : of(parameter);
    return plan != null && plan.active() && plan.input(parameter.getParameterIndex()) != null;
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
    List<String> warnings = new ArrayList<>();
    Inputs inputs = new Inputs(engine(), properties.getSources(), context, stack, converters);
    HandlerWarnings lost = new HandlerWarnings(engine(), stack);
    Supplier<ControllerSetup> setup =
        () ->
            setups.computeIfAbsent(controller, type -> new ControllerSetup(type, advice.obtain()));
    for (MethodParameter parameter : parameters) {
      Input input = inputs.of(parameter, setup);
      if (input == null) {
        lost.ofOther(parameter).forEach(warnings::add);
      } else if (input.decoded()) {
        lost.of(input, setup.get()).forEach(warnings::add);
      }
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
    ParameterValidation validation =
        new ParameterValidation(engine(), method, parameters, found, active);
    Stream.ofNullable(validation.warning()).forEach(warnings::add);
    return new HandlerPlan(
        method,
        List.copyOf(found),
        properties.isCoerceQueryStrings(),
        active ? SparedNames.of(method, parameters, found) : name -> true,
        validation,
        active ? setup.get() : null,
        active && (setup.get().initsBinders() || hasCustomInitializer()),
        type -> inputs.hasConverter(type, List.of()),
        warnings.stream().distinct().toList());
  }

  private boolean hasCustomInitializer() {
    WebBindingInitializer initializer = stack.initializer();
    return initializer != null
        && (initializer.getClass() != ConfigurableWebBindingInitializer.class
            || Stream.ofNullable(stack.validator())
                .anyMatch(validator -> !BeanValidators.isCovered(validator, engine())));
  }
}
