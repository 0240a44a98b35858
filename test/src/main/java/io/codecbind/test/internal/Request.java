package io.codecbind.test.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.spring.Source;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.util.UriUtils;

/** A request to one mapping, as a server is sent it and as a person replays it. */
public final class Request {
  private static final Pattern VARIABLE =
      Pattern.compile("\\{\\*?([^:}]+)(?::(?:[^{}]|\\{[^}]*})*)?}|\\*+");

  private final Endpoint endpoint;
  private final Map<Source, Map<String, List<String>>> texts = new EnumMap<>(Source.class);
  private final Map<String, String> parts = new LinkedHashMap<>();
  private @Nullable String body;

  Request(Endpoint endpoint) {
    this.endpoint = endpoint;
    endpoint.demanded().forEach(this::demand);
  }

  private void demand(Source source, Map<String, String> values) {
    values.forEach((name, value) -> from(source).put(name, List.of(value)));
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

  void eachPart(BiConsumer<String, byte[]> action) {
    parts.forEach((name, json) -> action.accept(name, json.getBytes(UTF_8)));
  }

  void each(Source source, BiConsumer<String, String> action) {
    from(source).forEach((name, values) -> values.forEach(value -> action.accept(name, value)));
  }

  /** As a curl command. */
  @Override
  public String toString() {
    List<String> words =
        new ArrayList<>(
            List.of("curl", "-X", method().name(), quoted("localhost:8080" + target())));
    BiConsumer<String, String> option = (flag, value) -> words.add(flag + " " + quoted(value));
    each(Source.HEADER, (name, value) -> option.accept("-H", name + ": " + value));
    each(Source.COOKIE, (name, value) -> option.accept("-b", name + "=" + value));
    String content = content();
    if (multipart()) {
      parts.forEach((name, json) -> option.accept("--form-string", name + "=" + json));
      each(Source.FORM, (name, value) -> option.accept("--form-string", name + "=" + value));
    } else if (content != null) {
      option.accept("-H", "Content-Type: " + contentType());
      option.accept("--data-raw", content);
    }
    return String.join(" ", words);
  }

  private Map<String, List<String>> from(Source source) {
    return texts.computeIfAbsent(source, absent -> new LinkedHashMap<>());
  }

  HttpMethod method() {
    return endpoint.methods().stream()
        .findFirst()
        .map(RequestMethod::asHttpMethod)
        .orElse(HttpMethod.POST);
  }

  String target() {
    String path = VARIABLE.matcher(endpoint.pattern()).replaceAll(this::segment);
    return (path.isEmpty() ? "/" : path)
        + (from(Source.QUERY).isEmpty() ? "" : "?" + encoded(Source.QUERY));
  }

  private String segment(MatchResult variable) {
    String value = from(Source.PATH).getOrDefault(variable.group(1), List.of("1")).get(0);
    return Matcher.quoteReplacement(UriUtils.encode(value, UTF_8));
  }

  boolean multipart() {
    return !parts.isEmpty() || endpoint.consumes().equals(Set.of(MediaType.MULTIPART_FORM_DATA));
  }

  @Nullable String content() {
    return body != null || from(Source.FORM).isEmpty() ? body : encoded(Source.FORM);
  }

  MediaType contentType() {
    return body == null
        ? MediaType.APPLICATION_FORM_URLENCODED
        : endpoint.consumes().stream()
            .filter(type -> type.getSubtype().endsWith("json"))
            .findFirst()
            .orElse(MediaType.APPLICATION_JSON);
  }

  private String encoded(Source source) {
    StringJoiner pairs = new StringJoiner("&");
    each(
        source,
        (name, value) ->
            pairs.add(UriUtils.encode(name, UTF_8) + "=" + UriUtils.encode(value, UTF_8)));
    return pairs.toString();
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
