package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.request.QueryString;
import io.codecbind.spring.internal.request.Received;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpRequest;
import org.springframework.http.MediaType;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/** A servlet request, as Spring MVC hands it to an argument resolver. */
record ServletReceived(
    HttpServletRequest servlet,
    @Nullable ModelAndViewContainer container,
    Bodies bodies,
    PlainArguments spring)
    implements Received {

  @Override
  public Map<String, List<String>> parameters() {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    servlet
        .getParameterMap()
        .forEach((name, values) -> parameters.put(name, Arrays.asList(values)));
    return parameters;
  }

  /** Tomcat says so only to the first who asks, and from then on leaves the rest out. */
  @Override
  public List<Fault> unparsed() {
    try {
      Map<String, String[]> parsed = servlet.getParameterMap();
      return query().escaped()
          ? query().misencoded(name -> name != null && !parsed.containsKey(name))
          : List.of();
    } catch (IllegalStateException refused) {
      List<Fault> named = query().misencoded(name -> true);
      return named.isEmpty() ? List.of(Code.INVALID_FORMAT.fault("parameters")) : named;
    }
  }

  @Override
  public QueryString query() {
    return new QueryString(servlet.getQueryString());
  }

  @Override
  public @Nullable String contentType() {
    return servlet.getContentType();
  }

  @Override
  public Map<String, List<String>> headers() {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Collections.list(servlet.getHeaderNames())
        .forEach(name -> headers.put(name, Collections.list(servlet.getHeaders(name))));
    return headers;
  }

  @Override
  public Map<String, List<String>> cookies() {
    Map<String, List<String>> cookies = new LinkedHashMap<>();
    for (Cookie cookie : requireNonNullElse(servlet.getCookies(), new Cookie[0])) {
      cookies
          .computeIfAbsent(cookie.getName(), name -> new ArrayList<>())
          .add(requireNonNullElse(cookie.getValue(), ""));
    }
    return cookies;
  }

  @Override
  public Map<?, ?> pathVariables() {
    return servlet.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
            instanceof Map<?, ?> matched
        ? matched
        : Map.of();
  }

  @Override
  public Outcome payload(Input input) throws Exception {
    return bodies.read(input, servlet);
  }

  @Override
  public Outcome plain(Input input) throws Exception {
    return spring.resolve(input, servlet, container);
  }

  @Override
  public HttpRequest head() {
    return new ServletServerHttpRequest(servlet);
  }

  @Override
  public @Nullable Map<String, Object> model() {
    return container == null ? null : container.getModel();
  }

  @Override
  public @Nullable Object handler() {
    return servlet.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
  }

  @Override
  public Exception unsupported(List<MediaType> supported) {
    return new HttpMediaTypeNotSupportedException("The body is not a form", supported);
  }
}
