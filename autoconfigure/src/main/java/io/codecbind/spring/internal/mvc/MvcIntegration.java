package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.Codecbind;
import io.codecbind.DeclarationException;
import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Engine;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.ErrorResponseCustomizer;
import io.codecbind.spring.internal.binding.DeclarationCheck;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.errors.ErrorResponses;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Fits Codecbind into one application's Spring MVC infrastructure. */
public final class MvcIntegration {
  private final Codecbind codecbind;
  private final Engine engine;
  private final CodecbindProperties properties;
  private final ApplicationContext context;
  private final HandlerPlans plans;
  private volatile HandlerMethodArgumentResolverComposite springResolvers =
      new HandlerMethodArgumentResolverComposite();
  private volatile @Nullable RefusalResolver refusals;

  public MvcIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    this.codecbind = codecbind;
    this.engine = Access.API.engine(codecbind);
    this.properties = properties;
    this.context = context;
    this.plans = new HandlerPlans(engine, properties, context, this::implicit);
  }

  /**
   * Puts our resolver in front of an initialised adapter's, which it delegates plain parameters to.
   */
  public void install(RequestMappingHandlerAdapter adapter) {
    List<HandlerMethodArgumentResolver> resolvers =
        new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
    springResolvers = new HandlerMethodArgumentResolverComposite().addResolvers(resolvers);
    Decoders decoders =
        new Decoders(new Bodies(engine, context), properties.isCoerceQueryStrings());
    resolvers.add(0, new CodecArgumentResolver(engine, plans, decoders, springResolvers, context));
    adapter.setArgumentResolvers(resolvers);
    Converters.teach(adapter.getMessageConverters(), codecbind);
  }

  /**
   * Puts our exception resolver in front of the one that calls {@code @ExceptionHandler} methods.
   */
  public void install(HandlerExceptionResolverComposite composite) {
    List<HandlerExceptionResolver> resolvers = new ArrayList<>(composite.getExceptionResolvers());
    for (HandlerExceptionResolver resolver : composite.getExceptionResolvers()) {
      if (resolver instanceof ExceptionHandlerExceptionResolver annotated) {
        Converters.teach(annotated.getMessageConverters(), codecbind);
        SingletonSupplier<List<ErrorResponseCustomizer>> customizers =
            SingletonSupplier.of(
                () ->
                    context
                        .getBeanProvider(ErrorResponseCustomizer.class)
                        .orderedStream()
                        .toList());
        RefusalResolver ours =
            new RefusalResolver(
                annotated,
                new ErrorResponses(
                    properties.getErrors(), () -> customizers.obtain().stream(), context),
                engine.settings().reporter());
        resolvers.add(resolvers.indexOf(resolver), ours);
        refusals = ours;
        break;
      }
    }
    composite.setExceptionResolvers(resolvers);
  }

  /** Throws a {@link DeclarationException} for the first mistake in any handler. */
  public void checkDeclarations() {
    // Under lazy initialisation, the adapter has not yet told us how it treats parameters.
    context.getBeansOfType(RequestMappingHandlerAdapter.class);
    DeclarationCheck check = new DeclarationCheck(engine, properties.getPassthrough());
    for (RequestMappingHandlerMapping mapping :
        context.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      Map<HandlerMethod, Set<String>> patterns =
          new TreeMap<>(Comparator.comparing(HandlerMethod::toString));
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) ->
                  patterns
                      .computeIfAbsent(handler, absent -> new TreeSet<>())
                      .addAll(info.getPatternValues()));
      patterns.forEach(
          (handler, paths) -> check.check(plan(handler), handler.getBeanType(), paths));
    }
  }

  public HandlerPlan plan(HandlerMethod handler) {
    return plans.of(
        BridgeMethodResolver.findBridgedMethod(handler.getMethod()), handler.getBeanType());
  }

  /**
   * Whether the application has an exception handler of its own for this handler's refused
   * requests.
   */
  public boolean handlesRefusals(HandlerMethod handler) {
    RefusalResolver resolver = refusals;
    return resolver != null && resolver.ownHandler(handler.createWithResolvedBean()) != null;
  }

  /** The plans that an adapter follows; null if Codecbind is not installed in it. */
  public static @Nullable HandlerPlans plansOf(RequestMappingHandlerAdapter adapter) {
    for (HandlerMethodArgumentResolver resolver : requireNonNull(adapter.getArgumentResolvers())) {
      if (resolver instanceof CodecArgumentResolver ours) {
        return ours.plans();
      }
    }
    return null;
  }

  HandlerPlans plans() {
    return plans;
  }

  private HandlerPlans.Implicit implicit(MethodParameter parameter) {
    HandlerMethodArgumentResolver resolver =
        springResolvers.getResolvers().stream()
            .filter(candidate -> candidate.supportsParameter(parameter))
            .findFirst()
            .orElse(null);
    if (resolver instanceof RequestParamMethodArgumentResolver) {
      return HandlerPlans.Implicit.REQUEST_PARAMETER;
    }
    ModelAttribute attribute = parameter.getParameterAnnotation(ModelAttribute.class);
    return resolver instanceof ModelAttributeMethodProcessor
            && (attribute == null || attribute.binding())
        ? HandlerPlans.Implicit.MODEL_ATTRIBUTE
        : HandlerPlans.Implicit.OTHER;
  }
}
