package io.codecbind.spring.internal.webflux;

import io.codecbind.Codecbind;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.request.Arguments;
import io.codecbind.spring.internal.web.Mappers;
import io.codecbind.spring.internal.web.WebIntegration;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.springframework.context.ApplicationContext;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerSentEventHttpMessageWriter;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.util.MimeType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;
import tools.jackson.databind.json.JsonMapper;

/** Fits Codecbind into one application's WebFlux infrastructure. */
public final class WebFluxIntegration extends WebIntegration {

  private final ReactiveStack stack;

  public WebFluxIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    this(codecbind, properties, context, new ReactiveStack());
  }

  private WebFluxIntegration(
      Codecbind codecbind,
      CodecbindProperties properties,
      ApplicationContext context,
      ReactiveStack stack) {
    super(codecbind, properties, context, stack);
    this.stack = stack;
  }

  public RefusalFilter filter() {
    return new RefusalFilter(refusals, stack, context);
  }

  /**
   * Puts our resolver in front of an initialised adapter's, which it delegates plain parameters to.
   */
  void install(RequestMappingHandlerAdapter adapter) {
    AdapterInternals internals = new AdapterInternals(adapter);
    stack.resolvers = internals.resolvers();
    internals.prepend(
        new ReactiveResolver(
            plans, new Arguments(engine, context), new ReactivePlainArguments(stack, engine)));
    internals.shieldAdvice();
  }

  /** Changes the list in place, as a result handler has no setter for it. */
  void teach(List<HttpMessageWriter<?>> writers) {
    for (int i = 0; i < writers.size(); i++) {
      HttpMessageWriter<?> writer = writers.get(i);
      Object encoder =
          writer instanceof ServerSentEventHttpMessageWriter events
              ? events.getEncoder()
              : writer instanceof EncoderHttpMessageWriter<?> plain ? plain.getEncoder() : null;
      if (encoder instanceof JacksonJsonEncoder json) {
        JsonMapper mapper =
            Mappers.taught(json.getMapper(), json, JacksonJsonEncoder.class, codecbind);
        if (mapper != null) {
          JacksonJsonEncoder taught =
              new JacksonJsonEncoder(mapper, json.getEncodableMimeTypes().toArray(MimeType[]::new));
          taught.setStreamingMediaTypes(json.getStreamingMediaTypes());
          writers.set(
              i,
              writer instanceof ServerSentEventHttpMessageWriter
                  ? new ServerSentEventHttpMessageWriter(taught)
                  : new EncoderHttpMessageWriter<>(taught));
        }
      }
    }
  }

  @Override
  protected void handlers(BiConsumer<HandlerMethod, Collection<String>> each) {
    List<AdapterInternals> adapters =
        context.getBeansOfType(RequestMappingHandlerAdapter.class).values().stream()
            .map(AdapterInternals::new)
            .toList();
    for (RequestMappingHandlerMapping mapping :
        context.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) -> {
                adapters.forEach(adapter -> adapter.shield(handler.getBeanType()));
                each.accept(
                    handler,
                    info.getPatternsCondition().getPatterns().stream()
                        .map(PathPattern::getPatternString)
                        .toList());
              });
    }
  }
}
