package io.codecbind.internal.fault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the template for a message key: the application's first, then the built-in English one. */
public final class Catalog {

  /** The application's messages, in the language of the current request. */
  @FunctionalInterface
  public interface Source {
    @Nullable String find(String key);
  }

  private static final String PREFIX = "codecbind.";
  private static final Map<String, String> ENGLISH = load();

  private final @Nullable Source application;

  public Catalog(@Nullable Source application) {
    this.application = application;
  }

  @Nullable String custom(String key) {
    return application == null ? null : application.find(key);
  }

  /** The application's template under a key of ours. */
  @Nullable String override(String key) {
    return application == null ? null : application.find(PREFIX + key);
  }

  /** The template of a key, which for {@code CODE.variant} falls back to that of {@code CODE}. */
  @Nullable String template(String key, String suffix) {
    int dot = key.indexOf('.');
    String exact = suffix.isEmpty() ? key : key + suffix;
    String template = override(exact);
    if (template == null && dot > 0 && application != null) {
      template = override(key.substring(0, dot) + suffix);
    }
    if (template == null) {
      template = ENGLISH.get(exact);
    }
    return template == null && dot > 0 ? ENGLISH.get(key.substring(0, dot) + suffix) : template;
  }

  private static Map<String, String> load() {
    Properties properties = new Properties();
    try (InputStream in = Catalog.class.getResourceAsStream("/io/codecbind/messages.properties")) {
      properties.load(new InputStreamReader(requireNonNull(in), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(key -> key.substring(PREFIX.length()), properties::getProperty));
  }
}
