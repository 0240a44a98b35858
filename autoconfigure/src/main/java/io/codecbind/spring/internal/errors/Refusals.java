package io.codecbind.spring.internal.errors;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.internal.Access;
import io.codecbind.internal.fault.Reporter;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.ErrorResponseCustomizer;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/**
 * Decides who answers a refused request. The application's handler for {@code DecodeException} does
 * if it has one; its handlers for broader types, which would answer 500, are passed over.
 */
public final class Refusals {

  private final ErrorResponses responses;
  private final Reporter reporter;
  private final SingletonSupplier<List<RefusalListener>> listeners;
  private final SingletonSupplier<List<ControllerAdviceBean>> advice;
  private final Map<Class<?>, ExceptionHandlerMethodResolver> handlers = new ConcurrentHashMap<>();

  public Refusals(
      CodecbindProperties.Errors settings, Reporter reporter, ApplicationContext context) {
    SingletonSupplier<List<ErrorResponseCustomizer>> customizers =
        beans(ErrorResponseCustomizer.class, context);
    this.responses = new ErrorResponses(settings, () -> customizers.obtain().stream(), context);
    this.reporter = reporter;
    this.listeners = beans(RefusalListener.class, context);
    this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
  }

  public static boolean isRefusal(Throwable thrown) {
    return thrown instanceof DecodeException failure && failure.blamesCaller();
  }

  /**
   * Tells the listeners, and gives the failure in the application's words and the thread's locale,
   * which a handler's own decoding knew nothing of.
   */
  public DecodeException note(
      DecodeException failure, String method, @Nullable Object route, boolean otherLocale) {
    DecodeException worded = Access.API.reworded(failure, reporter, otherLocale);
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

  /**
   * The application's exception handler for a handler's refused requests; null if it has none.
   * Takes the request's Accept header.
   */
  public @Nullable HandlerMethod ownHandler(
      @Nullable HandlerMethod handler, @Nullable String accept) {
    List<MediaType> accepted = accepted(accept);
    Class<?> controller = handler == null ? null : handler.getBeanType();
    Method local = controller == null ? null : handlerIn(controller, accepted);
    if (handler != null && local != null) {
      return new HandlerMethod(handler.createWithResolvedBean().getBean(), local);
    }
    for (ControllerAdviceBean bean : advice.obtain()) {
      Method method =
          bean.isApplicableToBeanType(controller)
              ? handlerIn(requireNonNull(bean.getBeanType()), accepted)
              : null;
      if (method != null) {
        return new HandlerMethod(bean.resolveBean(), method);
      }
    }
    return null;
  }

  private @Nullable Method handlerIn(Class<?> type, List<MediaType> accepted) {
    ExceptionHandlerMethodResolver methods =
        handlers.computeIfAbsent(type, ExceptionHandlerMethodResolver::new);
    return accepted.stream()
        .flatMap(
            media ->
                Stream.ofNullable(
                    methods.resolveExceptionMappingByExceptionType(DecodeException.class, media)))
        .map(mapping -> mapping.getHandlerMethod())
        .filter(Refusals::namesDecodeException)
        .findFirst()
        .orElse(null);
  }

  /** The best first, and anything last. */
  private static List<MediaType> accepted(@Nullable String header) {
    List<MediaType> types = new ArrayList<>();
    try {
      types.addAll(MediaType.parseMediaTypes(header));
      MimeTypeUtils.sortBySpecificity(types);
    } catch (IllegalArgumentException unparsable) {
      types.clear();
    }
    types.add(MediaType.ALL);
    return types;
  }

  private static boolean namesDecodeException(Method method) {
    ExceptionHandler mapping =
        AnnotatedElementUtils.findMergedAnnotation(method, ExceptionHandler.class);
    return List.of(
            mapping != null && mapping.value().length > 0
                ? mapping.value()
                : method.getParameterTypes())
        .contains(DecodeException.class);
  }

  private static <T> SingletonSupplier<List<T>> beans(Class<T> type, ApplicationContext context) {
    return SingletonSupplier.of(() -> context.getBeanProvider(type).orderedStream().toList());
  }
}
