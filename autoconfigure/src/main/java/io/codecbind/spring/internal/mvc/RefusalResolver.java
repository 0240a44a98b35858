package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.internal.Access;
import io.codecbind.internal.fault.Reporter;
import io.codecbind.spring.internal.errors.ErrorResponses;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Answers a request that was refused. The application's handler for {@code DecodeException} is
 * called if it has one; its handlers for broader types, which would answer 500, are passed over.
 */
final class RefusalResolver extends ExceptionHandlerExceptionResolver {
  private static final Method RESPOND =
      requireNonNull(
          ReflectionUtils.findMethod(
              Responder.class, "respond", DecodeException.class, HttpServletRequest.class));

  private final ExceptionHandlerExceptionResolver application;
  private final HandlerMethod standard;
  private final Reporter reporter;
  private final Map<Class<?>, Optional<Method>> handlers = new ConcurrentHashMap<>();

  /** The standard response, as an exception handler, so that it is written as any other is. */
  record Responder(ErrorResponses responses) {
    ResponseEntity<?> respond(DecodeException failure, HttpServletRequest request) {
      return responses.to(failure, request.getRequestURI());
    }
  }

  RefusalResolver(
      ExceptionHandlerExceptionResolver application, ErrorResponses responses, Reporter reporter) {
    this.application = application;
    this.standard = new HandlerMethod(new Responder(responses), RESPOND);
    this.reporter = reporter;
    setArgumentResolvers(requireNonNull(application.getArgumentResolvers()).getResolvers());
    setReturnValueHandlers(requireNonNull(application.getReturnValueHandlers()).getHandlers());
  }

  @Override
  protected boolean shouldApplyTo(HttpServletRequest request, @Nullable Object handler) {
    return true;
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception thrown) {
    if (!(thrown instanceof DecodeException failure) || !failure.blamesCaller()) {
      return null;
    }
    // A failure from a handler's own decoding was worded without the application's settings.
    return super.resolveException(
        request,
        response,
        handler instanceof HandlerMethod ? handler : null,
        Access.API.reworded(failure, reporter));
  }

  @Override
  protected ServletInvocableHandlerMethod getExceptionHandlerMethod(
      @Nullable HandlerMethod handler, Exception failure, ServletWebRequest request) {
    return new ServletInvocableHandlerMethod(requireNonNullElse(ownHandler(handler), standard));
  }

  @Nullable HandlerMethod ownHandler(@Nullable HandlerMethod handler) {
    Class<?> controller = handler == null ? null : handler.getBeanType();
    Method local = controller == null ? null : handlerIn(controller);
    if (handler != null && local != null) {
      return new HandlerMethod(handler.getBean(), local);
    }
    for (ControllerAdviceBean advice : application.getExceptionHandlerAdviceCache().keySet()) {
      Method method =
          advice.isApplicableToBeanType(controller)
              ? handlerIn(requireNonNull(advice.getBeanType()))
              : null;
      if (method != null) {
        return new HandlerMethod(advice.resolveBean(), method);
      }
    }
    return null;
  }

  private @Nullable Method handlerIn(Class<?> type) {
    return handlers
        .computeIfAbsent(
            type,
            absent ->
                Optional.ofNullable(
                        new ExceptionHandlerMethodResolver(type)
                            .resolveMethodByExceptionType(DecodeException.class))
                    .filter(RefusalResolver::namesDecodeException))
        .orElse(null);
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
}
