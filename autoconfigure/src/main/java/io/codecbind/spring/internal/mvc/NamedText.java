package io.codecbind.spring.internal.mvc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Path;
import io.codecbind.internal.model.Field;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.servlet.HandlerMapping;

/** The parts of a servlet request that are names with text values. */
final class NamedText {
  private NamedText() {}

  /** The query and the form together, as the Servlet API has them: the query's values first. */
  static Map<String, List<String>> parameters(HttpServletRequest request) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    request
        .getParameterMap()
        .forEach((name, values) -> parameters.put(name, Arrays.asList(values)));
    return parameters;
  }

  /** As in Spring's data binding, a path's variables stand in for parameters that were not sent. */
  static Map<String, List<String>> modelValues(HttpServletRequest request, List<Field> fields) {
    Map<String, List<String>> values = parameters(request);
    path(request, fields)
        .forEach(
            (name, value) ->
                fields.stream()
                    .filter(field -> field.names().contains(name))
                    .forEach(field -> values.putIfAbsent(name, value)));
    return values;
  }

  static Map<String, List<String>> query(HttpServletRequest request) {
    return hasForm(request) ? split(request, true) : parameters(request);
  }

  static Map<String, List<String>> form(HttpServletRequest request)
      throws HttpMediaTypeNotSupportedException {
    String type = request.getContentType();
    if (type != null && !hasForm(request)) {
      throw new HttpMediaTypeNotSupportedException(
          "The body is not a form",
          List.of(MediaType.APPLICATION_FORM_URLENCODED, MediaType.MULTIPART_FORM_DATA));
    }
    return split(request, false);
  }

  static Map<String, List<String>> headers(HttpServletRequest request) {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Collections.list(request.getHeaderNames())
        .forEach(name -> headers.put(name, Collections.list(request.getHeaders(name))));
    return headers;
  }

  /** Values are percent-decoded where they can be, as for {@code @CookieValue}. */
  static Map<String, List<String>> cookies(HttpServletRequest request) {
    Map<String, List<String>> cookies = new LinkedHashMap<>();
    for (Cookie cookie : requireNonNullElse(request.getCookies(), new Cookie[0])) {
      String value = requireNonNullElse(cookie.getValue(), "");
      cookies
          .computeIfAbsent(cookie.getName(), name -> new ArrayList<>())
          .add(requireNonNullElse(decode(value.replace("+", "%2B")), value));
    }
    return cookies;
  }

  /**
   * The sender never sees a variable's name, so it may be the component's as well as the wire name.
   */
  static Map<String, List<String>> path(HttpServletRequest request, List<Field> fields) {
    Map<String, List<String>> variables = new LinkedHashMap<>();
    if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
        instanceof Map<?, ?> matched) {
      matched.forEach((name, value) -> variables.put(name.toString(), List.of(value.toString())));
    }
    for (Field field : fields) {
      if (field.names().stream().noneMatch(variables::containsKey)
          && variables.containsKey(field.component())) {
        variables.put(field.name(), variables.remove(field.component()));
      }
    }
    return variables;
  }

  static boolean hasForm(HttpServletRequest request) {
    String type = request.getContentType();
    return StringUtils.startsWithIgnoreCase(type, MediaType.APPLICATION_FORM_URLENCODED_VALUE)
        || StringUtils.startsWithIgnoreCase(type, MediaType.MULTIPART_FORM_DATA_VALUE);
  }

  static boolean inQueryString(HttpServletRequest request, String name) {
    return pairs(request)
        .map(pair -> requireNonNullElse(decode(pair[0]), pair[0]))
        .anyMatch(
            sent ->
                sent.equals(name) || sent.startsWith(name + ".") || sent.startsWith(name + "["));
  }

  /**
   * Why the container could not parse the parameters, by name where the query shows it; empty if it
   * could. Tomcat says so only to the first who asks, and from then on leaves the rest out.
   */
  static List<Fault> unparsed(HttpServletRequest request) {
    Map<String, String[]> parsed;
    try {
      parsed = request.getParameterMap();
      if (request.getQueryString() == null || request.getQueryString().indexOf('%') < 0) {
        return List.of();
      }
    } catch (IllegalStateException refused) {
      parsed = null;
    }
    List<Fault> faults = new ArrayList<>();
    for (String[] pair : pairs(request).toList()) {
      String name = decode(pair[0]);
      boolean lost = parsed == null || (name != null && !parsed.containsKey(name));
      if (lost && (name == null || decode(pair[pair.length - 1]) == null)) {
        faults.add(
            Code.INVALID_FORMAT
                .fault("encoding")
                .under(new Path.Key(requireNonNullElse(name, pair[0]))));
      }
    }
    return parsed == null && faults.isEmpty()
        ? List.of(Code.INVALID_FORMAT.fault("parameters"))
        : faults;
  }

  private static Map<String, List<String>> split(HttpServletRequest request, boolean query) {
    Map<String, List<String>> parameters = parameters(request);
    Map<String, Long> inQuery =
        pairs(request)
            .collect(
                Collectors.groupingBy(
                    pair -> requireNonNullElse(decode(pair[0]), pair[0]), Collectors.counting()));
    parameters.replaceAll(
        (name, values) -> {
          int count = (int) Math.min(values.size(), inQuery.getOrDefault(name, 0L));
          return query ? values.subList(0, count) : values.subList(count, values.size());
        });
    parameters.values().removeIf(List::isEmpty);
    return parameters;
  }

  private static Stream<String[]> pairs(HttpServletRequest request) {
    return Stream.of(StringUtils.tokenizeToStringArray(request.getQueryString(), "&"))
        .map(pair -> pair.split("=", 2));
  }

  /** Null unless the text is percent-encoded UTF-8. */
  private static @Nullable String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text.replace('+', ' ');
    }
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(URLDecoder.decode(text, ISO_8859_1).getBytes(ISO_8859_1)))
          .toString();
    } catch (IllegalArgumentException | CharacterCodingException e) {
      return null;
    }
  }
}
