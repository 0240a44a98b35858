package io.codecbind.spring.internal.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.accept.ApiVersionStrategy;
import org.springframework.web.accept.ParameterContentNegotiationStrategy;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.UriUtils;

/**
 * Knows the request parameters that Spring MVC itself reads, which a strict record must not report.
 */
final class FrameworkParameters {
  private static final String PROBE = "codecbind";

  private final Set<String> names = new HashSet<>();
  private final List<ApiVersionStrategy> versioning = new ArrayList<>();

  FrameworkParameters(Collection<RequestMappingHandlerMapping> mappings) {
    for (RequestMappingHandlerMapping mapping : mappings) {
      Optional.ofNullable(mapping.getApiVersionStrategy()).ifPresent(versioning::add);
      Optional.ofNullable(
              mapping
                  .getContentNegotiationManager()
                  .getStrategy(ParameterContentNegotiationStrategy.class))
          .ifPresent(strategy -> names.add(strategy.getParameterName()));
      for (HandlerInterceptor adapted :
          requireNonNullElse(mapping.getAdaptedInterceptors(), new HandlerInterceptor[0])) {
        HandlerInterceptor interceptor =
            adapted instanceof MappedInterceptor mapped ? mapped.getInterceptor() : adapted;
        if (interceptor instanceof LocaleChangeInterceptor locales) {
          names.add(locales.getParamName());
        }
      }
    }
  }

  boolean include(String name, HttpServletRequest request) {
    return names.contains(name)
        || versioning.stream().anyMatch(strategy -> isVersion(name, strategy, request));
  }

  /** A strategy does not name its parameter, so it is shown a request that has only this one. */
  private static boolean isVersion(
      String name, ApiVersionStrategy strategy, HttpServletRequest request) {
    HttpServletRequest probe =
        new HttpServletRequestWrapper(request) {
          @Override
          public String getQueryString() {
            return UriUtils.encodeQueryParam(name, UTF_8) + "=" + PROBE;
          }

          @Override
          public @Nullable String getParameter(String asked) {
            return asked.equals(name) ? PROBE : null;
          }

          @Override
          public @Nullable String getHeader(String header) {
            return null;
          }

          @Override
          public Enumeration<String> getHeaders(String header) {
            return Collections.emptyEnumeration();
          }
        };
    try {
      return PROBE.equals(strategy.resolveVersion(probe));
    } catch (RuntimeException noVersion) {
      return false;
    }
  }
}
