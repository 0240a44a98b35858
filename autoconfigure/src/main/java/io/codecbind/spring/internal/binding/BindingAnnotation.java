package io.codecbind.spring.internal.binding;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import java.lang.annotation.Annotation;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ValueConstants;

/** What a parameter's annotation says. An empty name stands for the parameter's own. */
record BindingAnnotation(
    Source source,
    HandlerInput.Binding binding,
    String name,
    boolean required,
    @Nullable String defaultValue) {
  /**
   * Null for a parameter that is not the sender's input, or that another resolver than Spring's own
   * gets.
   */
  static @Nullable BindingAnnotation of(MethodParameter parameter, WebStack<?> stack) {
    Decode decode = parameter.getParameterAnnotation(Decode.class);
    if (decode != null) {
      return stack.isTakenFirst(parameter) ? null : decoded(decode, parameter);
    }
    WebStack.BuiltIn resolver = stack.builtIn(parameter);
    if (resolver == null) {
      return null;
    }
    return switch (resolver) {
      case ENTITY ->
          new BindingAnnotation(Source.BODY, HandlerInput.Binding.ENTITY, "", false, null);
      case MODEL -> new BindingAnnotation(Source.QUERY, HandlerInput.Binding.MODEL, "", true, null);
      case PARAMETER ->
          requireNonNullElse(
              annotated(resolver, parameter),
              named(Source.QUERY, "", false, ValueConstants.DEFAULT_NONE));
      default -> annotated(resolver, parameter);
    };
  }

  /** Whether the parameter says that it comes from the request. */
  static boolean isAnnotated(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(Decode.class)
        || parameter.hasParameterAnnotation(ModelAttribute.class)
        || first(parameter) != null;
  }

  private static BindingAnnotation decoded(Decode decode, MethodParameter parameter) {
    BindingAnnotation spring = first(parameter);
    if (spring != null && !(spring.source == Source.BODY && decode.value() == Source.BODY)) {
      throw new InvalidDeclarationException(
          "the parameter "
              + parameter.getParameterName()
              + " has both @Decode and one of Spring's binding annotations. Keep one");
    }
    return new BindingAnnotation(
        decode.value(), HandlerInput.Binding.DECODE, "", spring == null || spring.required, null);
  }

  private static @Nullable BindingAnnotation first(MethodParameter parameter) {
    return Stream.of(WebStack.BuiltIn.values())
        .flatMap(resolver -> Stream.ofNullable(annotated(resolver, parameter)))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable BindingAnnotation annotated(
      WebStack.BuiltIn resolver, MethodParameter parameter) {
    String none = ValueConstants.DEFAULT_NONE;
    return switch (resolver) {
      case BODY ->
          read(parameter, RequestBody.class, body -> named(Source.BODY, "", body.required(), none));
      case PART ->
          read(
              parameter,
              RequestPart.class,
              part -> named(Source.PART, part.name(), part.required(), none));
      case PATH ->
          read(
              parameter,
              PathVariable.class,
              path -> named(Source.PATH, path.name(), path.required(), none));
      case PARAMETER ->
          read(
              parameter,
              RequestParam.class,
              param -> named(Source.QUERY, param.name(), param.required(), param.defaultValue()));
      case HEADER ->
          read(
              parameter,
              RequestHeader.class,
              header ->
                  named(Source.HEADER, header.name(), header.required(), header.defaultValue()));
      case COOKIE ->
          read(
              parameter,
              CookieValue.class,
              cookie ->
                  named(Source.COOKIE, cookie.name(), cookie.required(), cookie.defaultValue()));
      case ENTITY, MODEL -> null;
    };
  }

  private static <A extends Annotation> @Nullable BindingAnnotation read(
      MethodParameter parameter, Class<A> type, Function<A, BindingAnnotation> meaning) {
    A annotation = parameter.getParameterAnnotation(type);
    return annotation == null ? null : meaning.apply(annotation);
  }

  private static BindingAnnotation named(
      Source source, String name, boolean required, String defaultValue) {
    return new BindingAnnotation(
        source,
        HandlerInput.Binding.ANNOTATION,
        name,
        required,
        defaultValue.equals(ValueConstants.DEFAULT_NONE) ? null : defaultValue);
  }
}
