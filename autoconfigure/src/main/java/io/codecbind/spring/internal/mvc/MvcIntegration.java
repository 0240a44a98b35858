package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.Codecbind;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.request.HandlerArguments;
import io.codecbind.spring.internal.web.WebIntegration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Fits Codecbind into one application's Spring MVC infrastructure. */
public final class MvcIntegration extends WebIntegration<RequestMappingHandlerAdapter> {
  private final Map<RequestMappingHandlerAdapter, CodecArgumentResolver> resolvers =
      new ConcurrentHashMap<>();
  private final ServletConverters converters = new ServletConverters(converterCodecs);
  private final SingletonSupplier<FrameworkParameters> frameworkParameters =
      SingletonSupplier.of(() -> new FrameworkParameters(mappings()));

  public MvcIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    super(codecbind, properties, context);
  }

  public ConverterGuardAdvice converterGuard() {
    return new ConverterGuardAdvice(converters, this::decodes);
  }

  /**
   * Puts our resolver in front of an initialised adapter's. It takes only what Spring's own would
   * get.
   */
  public void install(RequestMappingHandlerAdapter adapter) {
    List<HandlerMethodArgumentResolver> all =
        new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
    all.add(0, resolver(adapter));
    adapter.setArgumentResolvers(all);
    converters.add(adapter.getMessageConverters());
  }

  /**
   * Puts our exception resolver in front of the one that calls {@code @ExceptionHandler} methods.
   */
  public void install(HandlerExceptionResolverComposite composite) {
    List<HandlerExceptionResolver> all = new ArrayList<>(composite.getExceptionResolvers());
    for (HandlerExceptionResolver resolver : composite.getExceptionResolvers()) {
      if (resolver instanceof ExceptionHandlerExceptionResolver annotated) {
        converters.add(annotated.getMessageConverters());
        all.add(
            all.indexOf(resolver),
            new DecodeExceptionResolver(
                annotated, composite, this, refusals, new UnparsedMultipart(this, engine)));
        break;
      }
    }
    composite.setExceptionResolvers(all);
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

  /** The adapter that the dispatcher hands a handler to; null if that is of another kind. */
  public static @Nullable RequestMappingHandlerAdapter adapterOf(
      HandlerMethod handler, ApplicationContext context) {
    return first(HandlerAdapter.class, adapter -> adapter.supports(handler), context)
            instanceof RequestMappingHandlerAdapter adapter
        ? adapter
        : null;
  }

  @Override
  public CodecEngine jsonEngine() {
    return context.getBeansOfType(RequestMappingHandlerAdapter.class).entrySet().stream()
        .sorted(
            Comparator.comparing(entry -> !entry.getKey().equals("requestMappingHandlerAdapter")))
        .flatMap(
            entry -> ServletConverters.forJson(entry.getValue().getMessageConverters()).stream())
        .findFirst()
        .map(converterCodecs::jsonEngine)
        .orElse(engine);
  }

  @Override
  protected @Nullable RequestMappingHandlerAdapter adapterOf(HandlerMethod handler) {
    return adapterOf(handler, context);
  }

  @Override
  protected HandlerPlans plans(RequestMappingHandlerAdapter adapter) {
    return resolver(adapter).plans();
  }

  @Override
  protected void handlers(BiConsumer<HandlerMethod, Collection<String>> each) {
    for (RequestMappingHandlerMapping mapping : mappings()) {
      mapping
          .getHandlerMethods()
          .forEach((info, handler) -> each.accept(handler, info.getPatternValues()));
    }
  }

  @Override
  protected void completeConverters() {
    // Under lazy initialisation, these have not been made yet.
    context.getBeansOfType(HandlerExceptionResolverComposite.class);
    context.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(this::reinstall);
    converters.complete();
    context.getBeansOfType(RouterFunctionMapping.class).values().forEach(converters::complete);
  }

  @Override
  protected Stream<String> converterWarnings(
      RequestMappingHandlerAdapter adapter, ResolvableType type, boolean writing) {
    return adapter.getMessageConverters().stream()
        .filter(converter -> !converterCodecs.appliesCodecs(converter))
        .filter(
            converter ->
                writing
                    ? Converters.canWrite(converter, type, type.toClass(), null)
                    : Converters.canRead(converter, type, null, null))
        .filter(converter -> converters.search().inType(type))
        .filter(
            converter ->
                !(converters.search().isBare(type)
                    && converter.getSupportedMediaTypes().stream().allMatch(ConverterCodecs::isJson)
                    && converters.bypassesCodecs(converter)))
        .map(converter -> warning(converter, converters.bypassesCodecs(converter), type, writing));
  }

  /** An application may have given an adapter a new list of resolvers. */
  private void reinstall(RequestMappingHandlerAdapter adapter) {
    if (adapter.getArgumentResolvers() != null && plansOf(adapter) == null) {
      install(adapter);
    }
  }

  private CodecArgumentResolver resolver(RequestMappingHandlerAdapter adapter) {
    return resolvers.computeIfAbsent(
        adapter,
        absent -> {
          ServletStack stack = new ServletStack(adapter, converterCodecs);
          return new CodecArgumentResolver(
              new HandlerArguments(newPlans(stack), refusals), stack, frameworkParameters::obtain);
        });
  }

  private boolean decodes(MethodParameter parameter) {
    return parameter.getMethod() != null
        && resolvers.values().stream()
            .map(resolver -> resolver.plans().of(parameter).input(parameter.getParameterIndex()))
            .anyMatch(input -> input != null && input.decoded());
  }

  /** Spring Data REST keeps its mappings inside one that can be iterated. */
  List<RequestMappingHandlerMapping> mappings() {
    return context.getBeansOfType(HandlerMapping.class).values().stream()
        .<Object>flatMap(
            mapping ->
                mapping instanceof Iterable<?> inner
                    ? StreamSupport.stream(inner.spliterator(), false)
                    : Stream.of(mapping))
        .filter(RequestMappingHandlerMapping.class::isInstance)
        .map(RequestMappingHandlerMapping.class::cast)
        .toList();
  }
}
