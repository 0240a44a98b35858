package io.codecbind.spring.internal.web;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Codecbind;
import io.codecbind.DeclarationException;
import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.DeclarationCheck;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.WebStack;
import io.codecbind.spring.internal.convert.ApplicationConverters;
import io.codecbind.spring.internal.core.CoreAccess;
import io.codecbind.spring.internal.databinder.FaultErrors;
import io.codecbind.spring.internal.databinder.SubmittedValues;
import io.codecbind.spring.internal.errors.DecodeExceptionHandler;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.method.HandlerMethod;

/**
 * Fits Codecbind into one application's web stack.
 *
 * @param <A> the stack's handler adapter
 */
public abstract class WebIntegration<A> {
  private static final Log logger = LogFactory.getLog(WebIntegration.class);

  protected final CodecEngine engine;
  protected final ApplicationContext context;
  protected final DecodeExceptionHandler refusals;
  protected final ConverterCodecs converterCodecs;
  private final CodecbindProperties properties;
  private final ApplicationConverters converters = new ApplicationConverters();

  protected WebIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    this.engine = CoreAccess.engine(codecbind);
    this.properties = properties;
    this.context = context;
    this.refusals = new DecodeExceptionHandler(properties.getErrors(), engine, context);
    this.converterCodecs = new ConverterCodecs(engine);
  }

  /** Gives each mapped handler to a consumer, with some of its path patterns. */
  protected abstract void handlers(BiConsumer<HandlerMethod, Collection<String>> each);

  /** The adapter that the dispatcher hands a handler to; null if that is of another kind. */
  protected abstract @Nullable A adapterOf(HandlerMethod handler);

  /** The plans for an adapter's handlers. */
  protected abstract HandlerPlans plans(A adapter);

  /** Attends to the converters and mappers that were set up after the adapters. */
  protected abstract void completeConverters();

  /**
   * The converters of an adapter that would write or read a type without its codecs, and are kept
   * from it or not.
   */
  protected abstract Stream<String> converterWarnings(
      A adapter, ResolvableType type, boolean writing);

  /** The first bean of a type that passes a test, in the order in which a dispatcher tries them. */
  protected static <T> @Nullable T first(
      Class<T> type, Predicate<T> test, ApplicationContext context) {
    return BeanFactoryUtils.beansOfTypeIncludingAncestors(context, type, true, false)
        .values()
        .stream()
        .sorted(AnnotationAwareOrderComparator.INSTANCE)
        .filter(test)
        .findFirst()
        .orElse(null);
  }

  protected final HandlerPlans newPlans(WebStack<?> stack) {
    return new HandlerPlans(engine, properties, context, stack, converters);
  }

  /**
   * Throws one {@link DeclarationException} for all mistakes. Those after the first are also its
   * suppressed exceptions.
   */
  public final void checkDeclarations() {
    Map<HandlerMethod, Set<String>> patterns =
        new TreeMap<>(Comparator.comparing(HandlerMethod::toString));
    completeConverters();
    handlers(
        (handler, paths) ->
            patterns.computeIfAbsent(handler, absent -> new TreeSet<>()).addAll(paths));
    DeclarationCheck check = new DeclarationCheck(engine, properties.getPassthrough());
    AdoptionWarnings adoption = new AdoptionWarnings();
    DeclarationErrors mistakes = new DeclarationErrors();
    patterns.forEach(
        (handler, paths) -> {
          A adapter = adapterOf(handler);
          if (adapter == null) {
            return;
          }
          HandlerPlans plans = plans(adapter);
          Method method = BridgeMethodResolver.findBridgedMethod(handler.getMethod());
          Class<?> controller = handler.getBeanType();
          HandlerPlan plan = mistakes.attempt(() -> plans.of(handler));
          mistakes.check(
              () ->
                  check.check(
                      plan != null ? plan.inputs() : plans.soundInputs(method, controller),
                      method,
                      controller,
                      paths));
          mistakes.check(() -> check.checkResult(method, controller));
          if (plan != null && mistakes.isEmpty()) {
            warn(adapter, handler, plan);
            adoption.add(plan, plans, () -> handlesRefusals(handler));
          }
        });
    try {
      mistakes.throwIfAny();
    } catch (InvalidDeclarationException first) {
      first.all().stream().skip(1).forEach(first::addSuppressed);
      throw first;
    }
    adoption.texts().forEach(logger::warn);
  }

  /** Whether faults are thrown as Spring's own exceptions. */
  public final boolean throwsAsSpring() {
    return properties.getErrors().getFormat() == CodecbindProperties.Format.SPRING;
  }

  /**
   * Spring's exception for faults that a handler has found itself, as in a patch; null if they are
   * to be answered as they are.
   */
  public final @Nullable Exception asSprings(
      DecodeException failure, @Nullable HandlerMethod handler) {
    if (handler == null || !throwsAsSpring() || handlesRefusals(handler)) {
      return null;
    }
    A adapter = adapterOf(handler);
    List<HandlerInput> inputs = adapter == null ? List.of() : plans(adapter).of(handler).inputs();
    if (adapter == null || inputs.isEmpty()) {
      return null;
    }
    HandlerInput input =
        inputs.stream().filter(HandlerInput::readsJson).findFirst().orElse(inputs.get(0));
    List<Fault> faults = failure.violations().stream().map(CORE::fault).toList();
    DataBinder binder = new DataBinder(null, input.objectName());
    BindingResult errors =
        new FaultErrors(input, engine).of(faults, null, binder, new SubmittedValues());
    return plans(adapter).stack().exceptions().invalid(input, errors);
  }

  /**
   * The plan of a handler in the adapter that serves it; null if Codecbind has no part in that one.
   */
  public final @Nullable HandlerPlan plan(HandlerMethod handler) {
    A adapter = adapterOf(handler);
    return adapter == null ? null : plans(adapter).of(handler);
  }

  /** The engine that has the names in JSON responses. */
  public abstract CodecEngine jsonEngine();

  /**
   * Whether the application has an exception handler of its own for this handler's refused
   * requests.
   */
  public final boolean handlesRefusals(HandlerMethod handler) {
    return refusals.ownHandler(handler, List.of(MediaType.ALL)) != null;
  }

  /**
   * An initializer to stand in while an adapter is initialised, which is when that takes its method
   * validator, so that no constraint is checked twice.
   */
  final @Nullable WebBindingInitializer validatingOnce(
      A adapter, @Nullable WebBindingInitializer original) {
    return original instanceof ConfigurableWebBindingInitializer configurable
            && BeanValidators.unwrap(configurable.getValidator()) != null
        ? SingleValidation.initializer(configurable, () -> plans(adapter))
        : original;
  }

  private void warn(A adapter, HandlerMethod handler, HandlerPlan plan) {
    Method method = handler.getMethod();
    Class<?> controller = handler.getBeanType();
    Consumer<String> log =
        warning ->
            logger.warn(controller.getSimpleName() + "#" + method.getName() + ": " + warning);
    plan.warnings().forEach(log);
    for (HandlerInput input : plan.inputs()) {
      if (input.readsJson() && !input.decoded()) {
        ResolvableType read = content(ResolvableType.forMethodParameter(input.parameter()));
        converterWarnings(adapter, read, false).forEach(log);
      }
    }
    if (DeclarationCheck.writesBody(method, controller)) {
      ResolvableType written = content(ResolvableType.forMethodReturnType(method, controller));
      converterWarnings(adapter, written, true).forEach(log);
    }
  }

  /** The warning for a converter that takes a type with codecs, and cannot apply them. */
  protected final String warning(
      Object converter, boolean keptAway, ResolvableType type, boolean writing) {
    String name = converter.getClass().getName();
    String simple = type.toString().replaceAll("[\\w.]+[.$]", "");
    return keptAway
        ? name
            + " cannot use codecs, so it is not allowed to "
            + (writing ? "write " : "read ")
            + simple
            + ". Use a Jackson converter for its media types"
        : name
            + (writing ? " writes " : " reads ")
            + simple
            + " without its codecs. Let that converter call them, if their rules are to hold there";
  }

  private static ResolvableType content(ResolvableType type) {
    Class<?> raw = type.toClass();
    boolean wrapper =
        HttpEntity.class.isAssignableFrom(raw)
            || raw == Optional.class
            || ReactiveAdapterRegistry.getSharedInstance().getAdapter(raw) != null;
    return wrapper ? content(type.getGeneric()) : type;
  }
}
