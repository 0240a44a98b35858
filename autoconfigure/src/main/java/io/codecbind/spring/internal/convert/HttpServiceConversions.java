package io.codecbind.spring.internal.convert;

import io.codecbind.internal.spi.CodecEngine;
import java.util.function.Supplier;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;
import org.springframework.web.service.registry.HttpServiceGroupConfigurer;

/**
 * Lets HTTP interfaces send a value type in a path, a query or a header as its codec writes it. It
 * comes first, so that an application's own conversion service replaces it.
 */
public abstract class HttpServiceConversions<B> implements HttpServiceGroupConfigurer<B> {

  private final DefaultFormattingConversionService conversions =
      new DefaultFormattingConversionService();

  HttpServiceConversions(Supplier<CodecEngine> engine) {
    conversions.addConverter(new ValueTypeConverter(engine));
  }

  @Override
  public final void configureGroups(Groups<B> groups) {
    groups.forEachProxyFactory((group, factory) -> factory.conversionService(conversions));
  }

  @Override
  public final int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  /** For the groups that a {@code RestClient} serves. */
  public static final class Blocking extends HttpServiceConversions<RestClient.Builder>
      implements RestClientHttpServiceGroupConfigurer {
    public Blocking(Supplier<CodecEngine> engine) {
      super(engine);
    }
  }

  /** For the groups that a {@code WebClient} serves. */
  public static final class Reactive extends HttpServiceConversions<WebClient.Builder>
      implements WebClientHttpServiceGroupConfigurer {
    public Reactive(Supplier<CodecEngine> engine) {
      super(engine);
    }
  }
}
