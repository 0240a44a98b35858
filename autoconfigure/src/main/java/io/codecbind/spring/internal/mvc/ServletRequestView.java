package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.request.QueryString;
import io.codecbind.spring.internal.request.WebRequestView;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.Scope;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpRequest;
import org.springframework.http.MediaType;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.ServletRequestDataBinder;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestScope;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.View;
import org.springframework.web.util.WebUtils;

/** A servlet request, as Spring MVC hands it to an argument resolver. */
record ServletRequestView(
    HttpServletRequest servlet,
    NativeWebRequest web,
    @Nullable ModelAndViewContainer container,
    @Nullable WebDataBinderFactory binders,
    HandlerPlan plan,
    CodecArgumentResolver resolver)
    implements WebRequestView {
  /** What a binder finds for one name. */
  record BoundValue(@Nullable Object value) {}

  @Override
  public HandlerPlans plans() {
    return resolver.plans();
  }

  /**
   * Spring calls {@code getParameterMap} only for a map, and wrappers often leave that one alone.
   */
  @Override
  public Map<String, List<String>> parameters(HandlerInput input, Collection<String> expected) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    if (input.name() == null && input.binding() == HandlerInput.Binding.ANNOTATION) {
      servlet
          .getParameterMap()
          .forEach((name, values) -> add(parameters, name, Arrays.asList(values)));
      return parameters;
    }
    for (String name : names(servlet.getParameterNames(), expected, new LinkedHashSet<>())) {
      String[] values =
          input.name() == null || name.startsWith(input.name())
              ? servlet.getParameterValues(name)
              : null;
      add(parameters, name, values == null ? List.of() : Arrays.asList(values));
    }
    return parameters;
  }

  @Override
  public Map<String, ? extends List<?>> files() {
    MultipartRequest multipart = WebUtils.getNativeRequest(servlet, MultipartRequest.class);
    return multipart == null ? Map.of() : multipart.getMultiFileMap();
  }

  private static Set<String> names(
      @Nullable Enumeration<String> listed, Collection<String> expected, Set<String> all) {
    if (listed != null) {
      listed.asIterator().forEachRemaining(all::add);
    }
    all.addAll(expected);
    return all;
  }

  /** A wrapper may hide a value by giving null for it. */
  private static void add(
      Map<String, List<String>> all, String name, List<? extends @Nullable String> values) {
    values.stream()
        .filter(Objects::nonNull)
        .forEach(value -> all.computeIfAbsent(name, absent -> new ArrayList<>(1)).add(value));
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
  public Map<String, List<String>> headers(Collection<String> expected) {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    // A wrapper may know a header only as the handler spells it.
    names.addAll(expected);
    names(servlet.getHeaderNames(), List.of(), names)
        .forEach(name -> add(headers, name, header(name)));
    return headers;
  }

  private List<String> header(String name) {
    Enumeration<String> values = servlet.getHeaders(name);
    return values == null ? List.of() : Collections.list(values);
  }

  /**
   * A binder keeps to itself which headers it binds, so it is made to construct a value from this
   * one.
   */
  @Override
  public List<String> bindableHeader(HandlerInput input, String name) throws Exception {
    List<String> values = header(name);
    if (values.isEmpty() || !(binder(input, null) instanceof ServletRequestDataBinder binder)) {
      return List.of();
    }
    binder.setTargetType(ResolvableType.forClass(BoundValue.class));
    binder.setNameResolver(parameter -> name);
    binder.setFieldDefaultPrefix(null);
    binder.construct(servlet);
    return binder.getTarget() instanceof BoundValue bound && bound.value != null
        ? values
        : List.of();
  }

  @Override
  public WebDataBinder binder(HandlerInput input, @Nullable Object target) throws Exception {
    if (binders == null) {
      return new WebDataBinder(target, input.objectName());
    }
    return input.isNamedValue()
        ? binders.createBinder(web, target, input.objectName())
        : binders.createBinder(
            web, target, input.objectName(), ResolvableType.forMethodParameter(input.parameter()));
  }

  @Override
  public boolean isFrameworkParameter(String name) {
    return resolver.frameworkParameters().get().include(name, servlet);
  }

  @Override
  public boolean isBindingDisabled(String attribute) {
    return container != null && container.isBindingDisabled(attribute);
  }

  @Override
  public boolean identifies(String attribute) {
    return StringUtils.hasText(Objects.toString(pathVariables().get(attribute), null))
        || StringUtils.hasText(servlet.getParameter(attribute));
  }

  @Override
  public void exposePathVariable(String name, @Nullable Object value) {
    if (servlet.getAttribute(View.PATH_VARIABLES) == null) {
      servlet.setAttribute(View.PATH_VARIABLES, new HashMap<>());
    }
    Casts.<Map<String, @Nullable Object>>unchecked(servlet.getAttribute(View.PATH_VARIABLES))
        .put(name, value);
  }

  @Override
  public Scope scope() {
    return new RequestScope();
  }

  @Override
  public Map<String, List<String>> cookies() {
    Map<String, List<String>> cookies = new LinkedHashMap<>();
    for (Cookie cookie : requireNonNullElse(servlet.getCookies(), new Cookie[0])) {
      add(cookies, cookie.getName(), List.of(requireNonNullElse(cookie.getValue(), "")));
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
  public Outcome payload(HandlerInput input) throws Exception {
    return BodyReader.read(input, servlet, resolver.stack());
  }

  @Override
  public Outcome plain(HandlerInput input) throws Exception {
    return new PlainArguments(input, this, resolver.stack()).resolve();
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
  public @Nullable Object route() {
    return servlet.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
  }

  @Override
  public Exception unsupported(List<MediaType> supported) {
    return new HttpMediaTypeNotSupportedException("The body is not a form", supported);
  }
}
