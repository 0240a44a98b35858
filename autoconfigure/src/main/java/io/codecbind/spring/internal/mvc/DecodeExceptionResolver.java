package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.spring.internal.errors.DecodeExceptionHandler;
import io.codecbind.spring.internal.web.WebIntegration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/** Answers a request that was refused. */
final class DecodeExceptionResolver extends ExceptionHandlerExceptionResolver {
  private static final Method RESPOND =
      requireNonNull(
          ReflectionUtils.findMethod(
              Responder.class, "respond", DecodeException.class, HttpServletRequest.class));

  private final HandlerExceptionResolver all;
  private final WebIntegration<?> integration;
  private final DecodeExceptionHandler refusals;
  private final UnparsedMultipart multipart;
  private final HandlerMethod standard;

  /** The standard response, as an exception handler, so that it is written as any other is. */
  record Responder(DecodeExceptionHandler refusals) {
    ResponseEntity<?> respond(DecodeException failure, HttpServletRequest request) {
      return refusals.respond(failure, request.getRequestURI());
    }
  }

  DecodeExceptionResolver(
      ExceptionHandlerExceptionResolver application,
      HandlerExceptionResolver all,
      WebIntegration<?> integration,
      DecodeExceptionHandler refusals,
      UnparsedMultipart multipart) {
    this.all = all;
    this.integration = integration;
    this.refusals = refusals;
    this.multipart = multipart;
    setContentNegotiationManager(application.getContentNegotiationManager());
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
    if (!DecodeExceptionHandler.isRefusal(thrown)) {
      HandlerMethod uploading =
          integration.throwsAsSpring() ? null : multipart.handler(thrown, handler, request);
      return uploading == null
          ? null
          : resolveException(request, response, uploading, multipart.refusal());
    }
    HandlerMethod method = handler instanceof HandlerMethod mapped ? mapped : null;
    DecodeException failure =
        refusals.note(
            requireNonNull(DecodeExceptionHandler.refusalIn(thrown)),
            request.getMethod(),
            request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
            false);
    Exception springs = integration.asSprings(failure, method);
    return springs != null
        ? all.resolveException(request, response, handler, springs)
        : super.resolveException(request, response, method, failure);
  }

  @Override
  protected ServletInvocableHandlerMethod getExceptionHandlerMethod(
      @Nullable HandlerMethod handler, Exception failure, ServletWebRequest request) {
    DecodeExceptionHandler.OwnHandler own = refusals.ownHandler(handler, accepted(request));
    if (own != null && !own.produces().isEmpty()) {
      request.setAttribute(
          HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
          own.produces(),
          RequestAttributes.SCOPE_REQUEST);
    }
    return new ServletInvocableHandlerMethod(own == null ? standard : own.method());
  }

  private List<MediaType> accepted(ServletWebRequest request) {
    try {
      return getContentNegotiationManager().resolveMediaTypes(request);
    } catch (HttpMediaTypeNotAcceptableException unparsable) {
      return List.of(MediaType.ALL);
    }
  }
}
