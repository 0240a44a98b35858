package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.WebStack;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.support.WebBindingInitializer;
import org.springframework.web.method.annotation.RequestHeaderMapMethodArgumentResolver;
import org.springframework.web.method.annotation.RequestHeaderMethodArgumentResolver;
import org.springframework.web.method.annotation.RequestParamMapMethodArgumentResolver;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.HttpEntityMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMapMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestPartMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ServletCookieValueMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/** Asks one Spring MVC adapter's resolvers and converters what they would do with a parameter. */
final class ServletStack extends WebStack<HandlerMethodArgumentResolver> {
  private static final Map<Class<?>, BuiltIn> BUILT_INS =
      Map.ofEntries(
          Map.entry(RequestResponseBodyMethodProcessor.class, BuiltIn.BODY),
          Map.entry(HttpEntityMethodProcessor.class, BuiltIn.ENTITY),
          Map.entry(RequestPartMethodArgumentResolver.class, BuiltIn.PART),
          Map.entry(RequestParamMethodArgumentResolver.class, BuiltIn.PARAMETER),
          Map.entry(RequestParamMapMethodArgumentResolver.class, BuiltIn.PARAMETER),
          Map.entry(PathVariableMethodArgumentResolver.class, BuiltIn.PATH),
          Map.entry(PathVariableMapMethodArgumentResolver.class, BuiltIn.PATH),
          Map.entry(RequestHeaderMethodArgumentResolver.class, BuiltIn.HEADER),
          Map.entry(RequestHeaderMapMethodArgumentResolver.class, BuiltIn.HEADER),
          Map.entry(ServletCookieValueMethodArgumentResolver.class, BuiltIn.COOKIE),
          Map.entry(ServletModelAttributeMethodProcessor.class, BuiltIn.MODEL));

  private final RequestMappingHandlerAdapter adapter;
  private final ConverterCodecs codecs;

  ServletStack(RequestMappingHandlerAdapter adapter, ConverterCodecs codecs) {
    super(CodecArgumentResolver.class, BUILT_INS, new ServletExceptions());
    this.adapter = adapter;
    this.codecs = codecs;
  }

  @Override
  protected List<HandlerMethodArgumentResolver> resolvers() {
    return requireNonNullElse(adapter.getArgumentResolvers(), List.of());
  }

  @Override
  protected boolean supports(HandlerMethodArgumentResolver resolver, MethodParameter parameter) {
    return resolver.supportsParameter(parameter);
  }

  @Override
  public @Nullable WebBindingInitializer initializer() {
    return adapter.getWebBindingInitializer();
  }

  @Override
  public @Nullable BodyReading reading(MethodParameter parameter, TypeUse type, MediaType sent) {
    ResolvableType target = BodyResolver.target(parameter);
    for (HttpMessageConverter<?> converter : bodyResolver(parameter).converters()) {
      BodyReading reading =
          !(converter instanceof CodecJsonConverter)
                  && Converters.canRead(converter, target, parameter.getContainingClass(), sent)
              ? codecs.reading(
                  List.of(converter), type.raw(), sent, () -> Converters.takesAnyBean(converter))
              : null;
      if (reading != null) {
        return reading;
      }
    }
    return null;
  }

  @Override
  protected List<String> warnings(HandlerInput input) {
    return input.binding() == HandlerInput.Binding.MODEL
            && SpringMembers.overrides(adapter, Set.of("createDataBinderFactory"))
        ? List.of(
            adapter.getClass().getName()
                + " creates data binders of its own. Their settings hold for "
                + input.type()
                + ", but no method that they override is called. Move that into an @InitBinder method or a filter")
        : List.of();
  }

  /**
   * The resolver that would read the parameter. For {@code @Decode}, it is the one for
   * {@code @RequestBody}.
   */
  BodyResolver bodyResolver(MethodParameter parameter) {
    HandlerMethodArgumentResolver own = resolver(parameter);
    if (own instanceof AbstractMessageConverterMethodArgumentResolver reader) {
      return BodyResolver.of(reader);
    }
    for (HandlerMethodArgumentResolver resolver : resolvers()) {
      if (resolver instanceof AbstractMessageConverterMethodArgumentResolver reader
          && BUILT_INS.containsKey(resolver.getClass())) {
        return BodyResolver.of(reader);
      }
    }
    return BodyResolver.of(new RequestResponseBodyMethodProcessor(adapter.getMessageConverters()));
  }
}
