package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.spring.internal.errors.Refusals;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/** Answers a request that was refused. */
final class RefusalResolver extends ExceptionHandlerExceptionResolver {
  private static final Method RESPOND =
      requireNonNull(
          ReflectionUtils.findMethod(
              Responder.class, "respond", DecodeException.class, HttpServletRequest.class));

  private final Refusals refusals;
  private final HandlerMethod standard;

  /** The standard response, as an exception handler, so that it is written as any other is. */
  record Responder(Refusals refusals) {
    ResponseEntity<?> respond(DecodeException failure, HttpServletRequest request) {
      return refusals.respond(failure, request.getRequestURI());
    }
  }

  RefusalResolver(ExceptionHandlerExceptionResolver application, Refusals refusals) {
    this.refusals = refusals;
    this.standard = new HandlerMethod(new Responder(refusals), RESPOND);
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
    if (!Refusals.isRefusal(thrown)) {
      return null;
    }
    return super.resolveException(
        request,
        response,
        handler instanceof HandlerMethod ? handler : null,
        refusals.note(
            (DecodeException) thrown,
            request.getMethod(),
            request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
            false));
  }

  @Override
  protected ServletInvocableHandlerMethod getExceptionHandlerMethod(
      @Nullable HandlerMethod handler, Exception failure, ServletWebRequest request) {
    return new ServletInvocableHandlerMethod(
        requireNonNullElse(
            refusals.ownHandler(handler, request.getHeader(HttpHeaders.ACCEPT)), standard));
  }
}
