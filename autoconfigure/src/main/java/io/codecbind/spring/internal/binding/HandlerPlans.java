package io.codecbind.spring.internal.binding;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.convert.ApplicationConverters;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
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
  private final SingletonSupplier<CodecEngine> engine;
  private final SingletonSupplier<List<ControllerAdviceBean>> advice;
  private final Map<Class<?>, ControllerSetup> setups = new ConcurrentHashMap<>();

  public HandlerPlans(
      CodecEngine engine,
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
  public CodecEngine engine() {
    return engine.obtain();
  }

  public ApplicationContext context() {
    return context;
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
      plan = Signatures.naming(method, controller, () -> make(method, controller));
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
    int index = parameter.getParameterIndex();
    return plan != null && plan.active() && (plan.input(index) != null || plan.isErrors(index));
  }

  /** Whether faults are thrown as Spring's own exceptions. */
  public boolean throwsAsSpring() {
    return properties.getErrors().getFormat() == CodecbindProperties.Format.SPRING;
  }

  /** The engine whose mapper gives a plain input's fields their names. */
  public CodecEngine naming(HandlerInput input) {
    BodyReading reading = input.readsJson() && !input.decoded() ? jsonReading(input) : null;
    return reading == null ? engine() : reading.engine();
  }

  /** How a body or a part is read if it is JSON; null if it is not parsed at all. */
  public @Nullable BodyReading jsonReading(HandlerInput input) {
    return stack.reading(input, MediaType.APPLICATION_JSON);
  }

  public WebStack<?> stack() {
    return stack;
  }

  /** The inputs that have no mistake, of a handler that has no plan because others do. */
  public List<HandlerInput> soundInputs(Method method, Class<?> controller) {
    return inputs(Signatures.parameters(method, controller), controller, new DeclarationErrors());
  }

  private HandlerPlan make(Method method, Class<?> controller) {
    List<MethodParameter> parameters = Signatures.parameters(method, controller);
    DeclarationErrors mistakes = new DeclarationErrors();
    List<HandlerInput> all = inputs(parameters, controller, mistakes);
    mistakes.throwIfAny();
    // Spring never refuses a model attribute that has a BindingResult.
    List<HandlerInput> found =
        all.stream()
            .filter(
                input ->
                    input.decoded()
                        || !input.holdsErrors()
                        || (input.explained() && input.readsJson()))
            .toList();
    List<String> warnings = new ArrayList<>();
    HandlerWarnings lost = new HandlerWarnings(engine(), stack);
    lost.ofResult(method).forEach(warnings::add);
    for (MethodParameter parameter : parameters) {
      if (all.stream().noneMatch(input -> input.index() == parameter.getParameterIndex())) {
        lost.ofOther(parameter).forEach(warnings::add);
      }
    }
    all.stream().flatMap(lost::ofComponents).forEach(warnings::add);
    found.stream()
        .filter(HandlerInput::decoded)
        .flatMap(input -> lost.of(input, setup(controller)))
        .forEach(warnings::add);
    boolean active = found.stream().anyMatch(input -> input.decoded() || input.explained());
    ParameterValidation validation =
        new ParameterValidation(
            engine(),
            method,
            controller,
            parameters,
            found.stream()
                .filter(input -> input.decoded() || !(throwsAsSpring() || input.holdsErrors()))
                .toList(),
            active);
    Stream.ofNullable(validation.warning()).forEach(warnings::add);
    return new HandlerPlan(
        method,
        List.copyOf(found),
        properties.isCoerceQueryStrings(),
        active ? IgnoredParameterNames.of(method, parameters, found) : name -> true,
        validation,
        active ? setup(controller) : null,
        active && (setup(controller).initsBinders() || hasCustomInitializer()),
        type -> inputs().hasConverter(type, List.of()),
        warnings.stream().distinct().toList());
  }

  private List<HandlerInput> inputs(
      List<MethodParameter> parameters, Class<?> controller, DeclarationErrors mistakes) {
    HandlerInputFactory inputs = inputs();
    return parameters.stream()
        .flatMap(
            parameter ->
                Stream.ofNullable(
                    mistakes.attempt(() -> inputs.of(parameter, () -> setup(controller)))))
        .toList();
  }

  private HandlerInputFactory inputs() {
    return new HandlerInputFactory(engine(), properties, context, stack, converters);
  }

  private ControllerSetup setup(Class<?> controller) {
    return setups.computeIfAbsent(controller, type -> new ControllerSetup(type, advice.obtain()));
  }

  private boolean hasCustomInitializer() {
    WebBindingInitializer initializer = stack.initializer();
    return initializer != null
        && (initializer.getClass() != ConfigurableWebBindingInitializer.class
            || Stream.ofNullable(stack.validator())
                .anyMatch(validator -> !BeanValidators.isCovered(validator, engine())));
  }
}
