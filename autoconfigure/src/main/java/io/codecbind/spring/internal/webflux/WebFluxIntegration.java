package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.Codecbind;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.request.HandlerArguments;
import io.codecbind.spring.internal.web.WebIntegration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.http.MediaType;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.function.server.support.RouterFunctionMapping;
import org.springframework.web.reactive.function.server.support.ServerResponseResultHandler;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.AbstractMessageWriterResultHandler;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.reactive.result.method.annotation.ResponseBodyResultHandler;
import org.springframework.web.util.pattern.PathPattern;

/** Fits Codecbind into one application's WebFlux infrastructure. */
public final class WebFluxIntegration extends WebIntegration<RequestMappingHandlerAdapter> {
  private record Installed(AdapterInternals internals, HandlerPlans plans) {}

  private final Map<RequestMappingHandlerAdapter, Installed> adapters = new ConcurrentHashMap<>();
  private final Set<Class<?>> controllers = ConcurrentHashMap.newKeySet();
  private final ReactiveCodecs codecs = new ReactiveCodecs(converterCodecs);
  private final SingletonSupplier<VersionParameters> versions =
      SingletonSupplier.of(
          () ->
              new VersionParameters(
                  context.getBeansOfType(RequestMappingHandlerMapping.class).values()));

  public WebFluxIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    super(codecbind, properties, context);
  }

  public DecodeExceptionFilter filter() {
    return new DecodeExceptionFilter(refusals, this, context);
  }

  /**
   * Puts our resolver in front of an initialised adapter's. It takes only what Spring's own would
   * get.
   */
  synchronized void install(RequestMappingHandlerAdapter adapter) {
    Installed known = adapters.get(adapter);
    if (known == null || !known.internals.isCurrent()) {
      AdapterInternals internals = new AdapterInternals(adapter);
      HandlerPlans unused = prepend(adapter, internals.modelResolvers());
      internals.shieldAdvice();
      controllers.forEach(internals::shield);
      adapters.put(
          adapter, new Installed(internals, prepend(adapter, internals.handlerResolvers())));
    }
  }

  @Override
  public CodecEngine jsonEngine() {
    return writers()
        .filter(writer -> writer.canWrite(ReactiveCodecs.ANY_BEAN, MediaType.APPLICATION_JSON))
        .findFirst()
        .map(writer -> converterCodecs.jsonEngine(ReactiveCodecs.innermost(writer)))
        .orElse(engine);
  }

  @Override
  protected @Nullable RequestMappingHandlerAdapter adapterOf(HandlerMethod handler) {
    return first(HandlerAdapter.class, adapter -> adapter.supports(handler), context)
            instanceof RequestMappingHandlerAdapter adapter
        ? adapter
        : null;
  }

  @Override
  protected HandlerPlans plans(RequestMappingHandlerAdapter adapter) {
    if (!adapters.containsKey(adapter)) {
      install(adapter);
    }
    return requireNonNull(adapters.get(adapter)).plans;
  }

  @Override
  protected void handlers(BiConsumer<HandlerMethod, Collection<String>> each) {
    for (RequestMappingHandlerMapping mapping :
        context.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) -> {
                if (controllers.add(handler.getBeanType())) {
                  adapters
                      .values()
                      .forEach(installed -> installed.internals.shield(handler.getBeanType()));
                }
                each.accept(
                    handler,
                    info.getPatternsCondition().getPatterns().stream()
                        .map(PathPattern::getPatternString)
                        .toList());
              });
    }
  }

  @Override
  protected void completeConverters() {
    for (RequestMappingHandlerAdapter adapter :
        context.getBeansOfType(RequestMappingHandlerAdapter.class).values()) {
      install(adapter);
      codecs.completeReaders(adapter.getMessageReaders());
    }
    context
        .getBeansOfType(AbstractMessageWriterResultHandler.class)
        .values()
        .forEach(results -> codecs.completeWriters(results.getMessageWriters()));
    context
        .getBeansOfType(ServerResponseResultHandler.class)
        .values()
        .forEach(results -> codecs.completeWriters(results.getMessageWriters()));
    context.getBeansOfType(RouterFunctionMapping.class).values().forEach(codecs::complete);
  }

  @Override
  protected Stream<String> converterWarnings(
      RequestMappingHandlerAdapter adapter, ResolvableType type, boolean writing) {
    Stream<String> warnings =
        writing
            ? writers()
                .flatMap(
                    listed -> {
                      HttpMessageWriter<?> writer =
                          listed instanceof GuardedWriter<?> guarded ? guarded.writer() : listed;
                      return warning(
                          writer,
                          !writer.equals(listed),
                          writer.canWrite(type, null)
                              && (writer.equals(listed) || !listed.canWrite(type, null)),
                          type,
                          true);
                    })
            : adapter.getMessageReaders().stream()
                .flatMap(
                    listed -> {
                      HttpMessageReader<?> reader =
                          listed instanceof GuardedReader<?> guarded ? guarded.reader() : listed;
                      return warning(
                          reader, !reader.equals(listed), reader.canRead(type, null), type, false);
                    });
    return warnings.distinct();
  }

  private Stream<String> warning(
      Object codec, boolean guarded, boolean takes, ResolvableType type, boolean writing) {
    Object converter = ReactiveCodecs.innermost(codec);
    return takes
            && !converterCodecs.appliesCodecs(converter)
            && converterCodecs.search().inType(type)
        ? Stream.of(warning(converter, guarded, type, writing))
        : Stream.empty();
  }

  private Stream<HttpMessageWriter<?>> writers() {
    return context.getBeansOfType(ResponseBodyResultHandler.class).values().stream()
        .flatMap(results -> results.getMessageWriters().stream());
  }

  private HandlerPlans prepend(
      RequestMappingHandlerAdapter adapter, List<HandlerMethodArgumentResolver> resolvers) {
    ReactiveStack stack = new ReactiveStack(adapter, resolvers, converterCodecs);
    HandlerPlans plans = newPlans(stack);
    resolvers.add(
        0, new ReactiveResolver(new HandlerArguments(plans, refusals), stack, versions::obtain));
    return plans;
  }

  /** Is to be called before each request. */
  void keepInstalled() {
    adapters.forEach(
        (adapter, installed) -> {
          if (!installed.internals.isCurrent()) {
            install(adapter);
          }
        });
  }

  DecodeExceptionFilter.ExceptionHandling exceptionHandling(@Nullable HandlerMethod handler) {
    RequestMappingHandlerAdapter adapter =
        adapters.keySet().stream()
            .filter(candidate -> handler == null || candidate.supports(handler))
            .min(AnnotationAwareOrderComparator.INSTANCE)
            .orElseGet(() -> adapters.keySet().iterator().next());
    List<HandlerMethodArgumentResolver> resolvers =
        requireNonNull(adapters.get(adapter)).internals.handlerResolvers().stream()
            .filter(resolver -> !(resolver instanceof ReactiveResolver))
            .toList();
    return new DecodeExceptionFilter.ExceptionHandling(adapter, resolvers);
  }
}
