package io.codecbind.spring.internal.web;

import io.codecbind.Codecbind;
import io.codecbind.DeclarationException;
import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Engine;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.binding.DeclarationCheck;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.WebStack;
import io.codecbind.spring.internal.errors.Refusals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.method.HandlerMethod;

/** Fits Codecbind into one application's web stack. */
public abstract class WebIntegration {

  protected final Codecbind codecbind;
  protected final Engine engine;
  protected final ApplicationContext context;
  protected final HandlerPlans plans;
  protected final Refusals refusals;
  private final CodecbindProperties properties;

  protected WebIntegration(
      Codecbind codecbind,
      CodecbindProperties properties,
      ApplicationContext context,
      WebStack stack) {
    this.codecbind = codecbind;
    this.engine = Access.API.engine(codecbind);
    this.properties = properties;
    this.context = context;
    this.plans = new HandlerPlans(engine, properties, context, stack);
    this.refusals = new Refusals(properties.getErrors(), engine.settings().reporter(), context);
  }

  /** Gives each mapped handler to a consumer, with some of its path patterns. */
  protected abstract void handlers(BiConsumer<HandlerMethod, Collection<String>> each);

  /**
   * Throws a {@link DeclarationException} for the first mistake, with those of other handlers as
   * suppressed ones.
   */
  public final void checkDeclarations() {
    Map<HandlerMethod, Set<String>> patterns =
        new TreeMap<>(Comparator.comparing(HandlerMethod::toString));
    handlers(
        (handler, paths) ->
            patterns.computeIfAbsent(handler, absent -> new TreeSet<>()).addAll(paths));
    DeclarationCheck check = new DeclarationCheck(engine, properties.getPassthrough());
    List<DeclarationException> mistakes = new ArrayList<>();
    patterns.forEach(
        (handler, paths) -> {
          try {
            check.check(plan(handler), handler.getBeanType(), paths);
          } catch (DeclarationException mistake) {
            mistakes.add(mistake);
          }
        });
    if (!mistakes.isEmpty()) {
      DeclarationException first = mistakes.get(0);
      mistakes.stream().filter(other -> !other.equals(first)).forEach(first::addSuppressed);
      throw first;
    }
  }

  public final HandlerPlan plan(HandlerMethod handler) {
    return plans.of(
        BridgeMethodResolver.findBridgedMethod(handler.getMethod()), handler.getBeanType());
  }

  /**
   * Whether the application has an exception handler of its own for this handler's refused
   * requests.
   */
  public final boolean handlesRefusals(HandlerMethod handler) {
    return refusals.ownHandler(handler, null) != null;
  }

  /**
   * An initializer to stand in while an adapter is initialised, which is when that takes its method
   * validator, so that no constraint is checked twice.
   */
  final @Nullable WebBindingInitializer validatingOnce(@Nullable WebBindingInitializer original) {
    return original instanceof ConfigurableWebBindingInitializer configurable
            && ClassUtils.isPresent("jakarta.validation.Validator", getClass().getClassLoader())
        ? SingleValidation.initializer(configurable, plans)
        : original;
  }
}
