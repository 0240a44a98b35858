package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.WebStack;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.request.Payloads;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.codec.AbstractJacksonDecoder;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.ServerSentEventHttpMessageReader;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.CookieValueMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.HttpEntityMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ModelAttributeMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.PathVariableMapMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestBodyMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestHeaderMapMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestHeaderMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestParamMapMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestPartMethodArgumentResolver;

/**
 * Asks one list of a WebFlux adapter's resolvers, and its readers, what they would do with a
 * parameter.
 */
final class ReactiveStack extends WebStack<HandlerMethodArgumentResolver> {
  private static final Map<Class<?>, BuiltIn> BUILT_INS =
      Map.ofEntries(
          Map.entry(RequestBodyMethodArgumentResolver.class, BuiltIn.BODY),
          Map.entry(HttpEntityMethodArgumentResolver.class, BuiltIn.ENTITY),
          Map.entry(RequestPartMethodArgumentResolver.class, BuiltIn.PART),
          Map.entry(RequestParamMethodArgumentResolver.class, BuiltIn.PARAMETER),
          Map.entry(RequestParamMapMethodArgumentResolver.class, BuiltIn.PARAMETER),
          Map.entry(PathVariableMethodArgumentResolver.class, BuiltIn.PATH),
          Map.entry(PathVariableMapMethodArgumentResolver.class, BuiltIn.PATH),
          Map.entry(RequestHeaderMethodArgumentResolver.class, BuiltIn.HEADER),
          Map.entry(RequestHeaderMapMethodArgumentResolver.class, BuiltIn.HEADER),
          Map.entry(CookieValueMethodArgumentResolver.class, BuiltIn.COOKIE),
          Map.entry(ModelAttributeMethodArgumentResolver.class, BuiltIn.MODEL));

  /** A decoder has this limit unless the application sets one. */
  private static final int DEFAULT_DECODER_LIMIT = 256 * 1024;

  private final RequestMappingHandlerAdapter adapter;
  private final List<HandlerMethodArgumentResolver> resolvers;
  private final ConverterCodecs codecs;

  ReactiveStack(
      RequestMappingHandlerAdapter adapter,
      List<HandlerMethodArgumentResolver> resolvers,
      ConverterCodecs codecs) {
    super(ReactiveResolver.class, BUILT_INS, new ReactiveExceptions());
    this.adapter = adapter;
    this.resolvers = resolvers;
    this.codecs = codecs;
  }

  @Override
  protected List<HandlerMethodArgumentResolver> resolvers() {
    return resolvers;
  }

  /** One that fails on a parameter gets it, and says so itself when the handler is called. */
  @Override
  protected boolean supports(HandlerMethodArgumentResolver resolver, MethodParameter parameter) {
    try {
      return resolver.supportsParameter(parameter);
    } catch (IllegalStateException unsupportedPublisher) {
      return true;
    }
  }

  @Override
  public @Nullable WebBindingInitializer initializer() {
    return adapter.getWebBindingInitializer();
  }

  @Override
  public @Nullable ReactiveAdapter publisher(Class<?> type) {
    ReactiveAdapter publisher =
        requireNonNullElse(
                adapter.getReactiveAdapterRegistry(), ReactiveAdapterRegistry.getSharedInstance())
            .getAdapter(type);
    return publisher == null || publisher.isNoValue() ? null : publisher;
  }

  @Override
  public @Nullable BodyReading reading(MethodParameter parameter, TypeUse type, MediaType sent) {
    ResolvableType declared = target(parameter);
    // Jackson's decoder leaves a String to the one for text, and codecs take it as JSON.
    ResolvableType target = declared.toClass() == String.class ? ReactiveCodecs.ANY_BEAN : declared;
    for (HttpMessageReader<?> listed : adapter.getMessageReaders()) {
      HttpMessageReader<?> reader =
          listed instanceof GuardedReader<?> guarded ? guarded.reader() : listed;
      BodyReading reading =
          reader.canRead(target, sent) && !(reader instanceof ServerSentEventHttpMessageReader)
              ? codecs.reading(
                  ReactiveCodecs.layers(reader),
                  declared.toClass(),
                  sent,
                  () -> ReactiveCodecs.takesAnyBean(reader))
              : null;
      if (reading != null) {
        return reading;
      }
    }
    return null;
  }

  @Override
  protected List<String> warnings(HandlerInput input) {
    BodyReading reading = input.readsJson() ? reading(input, MediaType.APPLICATION_JSON) : null;
    Integer limit = reading == null ? null : configuredLimit(reading);
    return limit != null && limit > Payloads.limit(input)
        ? List.of(
            "the JSON decoder takes "
                + limit
                + " bytes, but a codec only "
                + Payloads.limit(input)
                + ". Raise codecbind.limits.max-body-size")
        : List.of();
  }

  /** The type that Spring asks a reader for: that of the body, or of one of a stream's values. */
  ResolvableType target(MethodParameter parameter) {
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    while (type.toClass() == Optional.class
        || HttpEntity.class.isAssignableFrom(type.toClass())
        || publisher(type.toClass()) != null) {
      type = type.getGeneric();
    }
    return type;
  }

  /** Whether a reader's decoder is known to take a body of some size. */
  static boolean takes(BodyReading reading, int size) {
    return reading.converter() instanceof DecoderHttpMessageReader<?> reader
        && reader.getDecoder() instanceof AbstractJacksonDecoder<?> decoder
        && (decoder.getMaxInMemorySize() < 0 || size <= decoder.getMaxInMemorySize());
  }

  /** The limit that the application has given a reader's decoder; null if it has given none. */
  static @Nullable Integer configuredLimit(BodyReading reading) {
    return reading.converter() instanceof DecoderHttpMessageReader<?> reader
            && reader.getDecoder() instanceof AbstractJacksonDecoder<?> decoder
            && decoder.getMaxInMemorySize() != DEFAULT_DECODER_LIMIT
            && decoder.getMaxInMemorySize() >= 0
        ? decoder.getMaxInMemorySize()
        : null;
  }
}
