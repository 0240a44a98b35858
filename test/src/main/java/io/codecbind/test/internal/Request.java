package io.codecbind.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.spring.Source;
import jakarta.servlet.http.Cookie;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.AbstractMockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMultipartHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.condition.NameValueExpression;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.UriUtils;

/** A request to one mapping, as MockMvc performs it and as a person replays it. */
public final class Request {
  private static final Pattern VARIABLE =
      Pattern.compile("\\{\\*?([^:}]+)(?::(?:[^{}]|\\{[^}]*})*)?}|\\*+");

  private final RequestMappingInfo mapping;
  private final Map<Source, Map<String, List<String>>> texts = new EnumMap<>(Source.class);
  private final Map<String, String> parts = new LinkedHashMap<>();
  private @Nullable String body;

  public Request(RequestMappingInfo mapping) {
    this.mapping = mapping;
    Stream.of(Source.values()).forEach(source -> texts.put(source, new LinkedHashMap<>()));
    demanded(mapping.getParamsCondition().getExpressions(), Source.QUERY);
    demanded(mapping.getHeadersCondition().getExpressions(), Source.HEADER);
  }

  void text(Source source, Map<String, List<String>> values) {
    from(source).putAll(values);
  }

  void json(@Nullable String part, String json) {
    if (part == null) {
      body = json;
    } else {
      parts.put(part, json);
    }
  }

  public RequestBuilder builder(RequestPostProcessor preparation) {
    AbstractMockHttpServletRequestBuilder<?> builder;
    if (multipart()) {
      MockMultipartHttpServletRequestBuilder multipart =
          MockMvcRequestBuilders.multipart(method(), URI.create(target()));
      parts.forEach(
          (name, json) ->
              multipart.part(
                  new MockPart(name, null, json.getBytes(UTF_8), MediaType.APPLICATION_JSON)));
      from(Source.FORM)
          .forEach(
              (name, values) ->
                  values.forEach(
                      value -> multipart.part(new MockPart(name, value.getBytes(UTF_8)))));
      builder = multipart;
    } else {
      builder = MockMvcRequestBuilders.request(method(), URI.create(target()));
      if (content() != null) {
        builder.contentType(contentType()).content(requireNonNull(content()).getBytes(UTF_8));
      }
    }
    from(Source.HEADER).forEach((name, values) -> builder.header(name, values.toArray()));
    from(Source.COOKIE)
        .forEach(
            (name, values) -> values.forEach(value -> builder.cookie(new Cookie(name, value))));
    return builder.with(preparation);
  }

  /** As a curl command. */
  @Override
  public String toString() {
    List<String> words =
        new ArrayList<>(
            List.of("curl", "-X", method().name(), quoted("localhost:8080" + target())));
    BiConsumer<String, String> option = (flag, value) -> words.add(flag + " " + quoted(value));
    from(Source.HEADER)
        .forEach(
            (name, values) -> values.forEach(value -> option.accept("-H", name + ": " + value)));
    from(Source.COOKIE)
        .forEach(
            (name, values) -> values.forEach(value -> option.accept("-b", name + "=" + value)));
    String content = content();
    if (multipart()) {
      parts.forEach((name, json) -> option.accept("--form-string", name + "=" + json));
      from(Source.FORM)
          .forEach(
              (name, values) ->
                  values.forEach(value -> option.accept("--form-string", name + "=" + value)));
    } else if (content != null) {
      option.accept("-H", "Content-Type: " + contentType());
      option.accept("--data-raw", content);
    }
    return String.join(" ", words);
  }

  private void demanded(Set<NameValueExpression<String>> conditions, Source source) {
    conditions.stream()
        .filter(condition -> !condition.isNegated())
        .forEach(
            condition ->
                from(source)
                    .put(
                        condition.getName(),
                        List.of(requireNonNullElse(condition.getValue(), "1"))));
  }

  private Map<String, List<String>> from(Source source) {
    return requireNonNull(texts.get(source));
  }

  private HttpMethod method() {
    return mapping.getMethodsCondition().getMethods().stream()
        .findFirst()
        .map(RequestMethod::asHttpMethod)
        .orElse(HttpMethod.POST);
  }

  private String target() {
    String path =
        VARIABLE
            .matcher(Collections.min(mapping.getPatternValues()))
            .replaceAll(
                variable ->
                    Matcher.quoteReplacement(
                        UriUtils.encode(
                            from(Source.PATH).getOrDefault(variable.group(1), List.of("1")).get(0),
                            UTF_8)));
    return (path.isEmpty() ? "/" : path)
        + (from(Source.QUERY).isEmpty() ? "" : "?" + encoded(Source.QUERY));
  }

  private boolean multipart() {
    return !parts.isEmpty()
        || mapping
            .getConsumesCondition()
            .getConsumableMediaTypes()
            .equals(Set.of(MediaType.MULTIPART_FORM_DATA));
  }

  private @Nullable String content() {
    return body != null || from(Source.FORM).isEmpty() ? body : encoded(Source.FORM);
  }

  private MediaType contentType() {
    return body == null
        ? MediaType.APPLICATION_FORM_URLENCODED
        : mapping.getConsumesCondition().getConsumableMediaTypes().stream()
            .filter(type -> type.getSubtype().endsWith("json"))
            .findFirst()
            .orElse(MediaType.APPLICATION_JSON);
  }

  private String encoded(Source source) {
    return from(source).entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().stream()
                    .map(
                        value ->
                            UriUtils.encode(entry.getKey(), UTF_8)
                                + "="
                                + UriUtils.encode(value, UTF_8)))
        .collect(Collectors.joining("&"));
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
