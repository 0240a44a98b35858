package io.codecbind.spring.internal.errors;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.ErrorResponseCustomizer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/**
 * Decides who answers a refused request. The application's handler for {@code DecodeException} does
 * if it has one; its handlers for broader types, which would answer 500, are passed over.
 */
public final class DecodeExceptionHandler {

  private final ErrorResponses responses;
  private final CodecEngine engine;
  private final SingletonSupplier<List<DecodeExceptionListener>> listeners;
  private final SingletonSupplier<List<ControllerAdviceBean>> advice;
  private final Map<Class<?>, ExceptionHandlerMethodResolver> handlers = new ConcurrentHashMap<>();

  public DecodeExceptionHandler(
      CodecbindProperties.Errors settings, CodecEngine engine, ApplicationContext context) {
    this.responses =
        new ErrorResponses(
            settings, beans(ErrorResponseCustomizer.class, context)::obtain, context);
    this.engine = engine;
    this.listeners = beans(DecodeExceptionListener.class, context);
    this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
  }

  public static boolean isRefusal(Throwable thrown) {
    return refusalIn(thrown) != null;
  }

  /**
   * The refusal that an exception is, or that was attached to one of Spring's on its way through a
   * publisher; else null.
   */
  public static @Nullable DecodeException refusalIn(Throwable thrown) {
    return Stream.concat(
            Stream.of(thrown),
            thrown instanceof ErrorResponse ? Stream.of(thrown.getSuppressed()) : Stream.empty())
        .flatMap(
            each ->
                each instanceof DecodeException failure && failure.blamesCaller()
                    ? Stream.of(failure)
                    : Stream.empty())
        .findFirst()
        .orElse(null);
  }

  /**
   * Tells the listeners, and gives the failure in the application's words and the thread's locale,
   * which a handler's own decoding knew nothing of.
   */
  public DecodeException note(
      DecodeException failure, String method, @Nullable Object route, boolean otherLocale) {
    DecodeException worded = engine.reworded(failure, otherLocale);
    listeners
        .obtain()
        .forEach(
            listener -> listener.refused(method, route == null ? null : route.toString(), worded));
    return worded;
  }

  /** The standard response. Takes the path of the request, as it was sent. */
  public ResponseEntity<?> respond(DecodeException failure, String path) {
    return responses.to(failure, path);
  }

  /** An application's exception handler, and the types that it says it produces. */
  public record OwnHandler(HandlerMethod method, Set<MediaType> produces) {}

  /**
   * The application's exception handler for a handler's refused requests; null if it has none. It
   * is chosen as Spring chooses: the controller's own first, and by the types that the request
   * accepts.
   */
  public @Nullable OwnHandler ownHandler(
      @Nullable HandlerMethod handler, List<MediaType> accepted) {
    return handlerOf(DecodeException.class, handler, accepted, false);
  }

  /**
   * The same for another exception, which a handler for a broader type takes too.
   *
   * @param typeFirst whether a better type beats an earlier advice, as in WebFlux
   */
  public @Nullable OwnHandler handlerOf(
      Class<? extends Throwable> thrown,
      @Nullable HandlerMethod handler,
      List<MediaType> accepted,
      boolean typeFirst) {
    Class<?> controller = handler == null ? null : handler.getBeanType();
    ExceptionHandlerMappingInfo local =
        controller == null ? null : mappingIn(controller, thrown, accepted);
    if (handler != null && local != null) {
      return own(handler.createWithResolvedBean().getBean(), local);
    }
    for (List<MediaType> types :
        typeFirst ? accepted.stream().map(List::of).toList() : List.of(accepted)) {
      for (ControllerAdviceBean bean : advice.obtain()) {
        ExceptionHandlerMappingInfo mapping =
            bean.isApplicableToBeanType(controller)
                ? mappingIn(requireNonNull(bean.getBeanType()), thrown, types)
                : null;
        if (mapping != null) {
          return own(bean.resolveBean(), mapping);
        }
      }
    }
    return null;
  }

  private static OwnHandler own(Object bean, ExceptionHandlerMappingInfo mapping) {
    return new OwnHandler(
        new HandlerMethod(bean, mapping.getHandlerMethod()), mapping.getProducibleTypes());
  }

  private @Nullable ExceptionHandlerMappingInfo mappingIn(
      Class<?> type, Class<? extends Throwable> thrown, List<MediaType> accepted) {
    ExceptionHandlerMethodResolver methods =
        handlers.computeIfAbsent(type, ExceptionHandlerMethodResolver::new);
    return accepted.stream()
        .flatMap(
            media ->
                Stream.ofNullable(methods.resolveExceptionMappingByExceptionType(thrown, media)))
        .filter(
            mapping ->
                thrown != DecodeException.class || mapping.getExceptionTypes().contains(thrown))
        .findFirst()
        .orElse(null);
  }

  private static <T> SingletonSupplier<List<T>> beans(Class<T> type, ApplicationContext context) {
    return SingletonSupplier.of(() -> context.getBeanProvider(type).orderedStream().toList());
  }
}
