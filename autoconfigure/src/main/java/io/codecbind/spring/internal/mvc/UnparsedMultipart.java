package io.codecbind.spring.internal.mvc;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.HandlerPlan;
import jakarta.servlet.http.HttpServletRequest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Turns a multipart request that the container cannot parse, such as one with a part that has no
 * name, into a refusal. Spring MVC fails on it before it looks for the handler.
 */
record UnparsedMultipart(MvcIntegration integration, CodecEngine engine) {
  /** The handler whose request it is, if Codecbind decodes for that one; else null. */
  @Nullable HandlerMethod handler(
      Exception thrown, @Nullable Object mapped, HttpServletRequest request) {
    if (thrown.getClass() != MultipartException.class
        || thrown.getCause() == null
        || isServersFault(thrown)) {
      return null;
    }
    HandlerMethod handler = mapped instanceof HandlerMethod known ? known : find(request);
    HandlerPlan plan = handler == null ? null : integration.plan(handler);
    return plan != null && plan.active() ? handler : null;
  }

  DecodeException refusal() {
    Fault fault = Code.INVALID_FORMAT.fault("multipart").source("form");
    return engine.exception(Outcome.of(fault).faults(), true);
  }

  /** The container could not store a part. */
  private static boolean isServersFault(Throwable thrown) {
    Throwable cause = NestedExceptionUtils.getMostSpecificCause(thrown);
    return cause instanceof FileNotFoundException
        || cause instanceof FileSystemException
        || cause.getClass() == IOException.class;
  }

  private @Nullable HandlerMethod find(HttpServletRequest request) {
    for (RequestMappingHandlerMapping mapping : integration.mappings()) {
      try {
        HandlerExecutionChain chain = mapping.getHandler(request);
        if (chain != null) {
          return chain.getHandler() instanceof HandlerMethod handler ? handler : null;
        }
      } catch (Exception unmapped) {
        return null;
      }
    }
    return null;
  }
}
