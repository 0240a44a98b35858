package io.codecbind.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the template for a message key: the application's first, then the built-in English one. */
public final class MessageCatalog {

  /** The application's messages, in the language of the current request. */
  @FunctionalInterface
  public interface Source {
    @Nullable String find(String key);
  }

  /** The full keys to ask the application for, in order, and the English text. */
  private record Lookup(List<String> keys, @Nullable String english) {}

  private static final String PREFIX = "codecbind.";
  private static final Properties ENGLISH = load();

  private final @Nullable Source application;
  private final Map<String, Lookup> messages = new ConcurrentHashMap<>();
  private final Map<String, Lookup> suggestions = new ConcurrentHashMap<>();

  public MessageCatalog(@Nullable Source application) {
    this.application = application;
  }

  /** The application's text under a key of its own. */
  @Nullable String custom(String key) {
    return application == null ? null : application.find(key);
  }

  /** The message of a key, which for {@code CODE.variant} falls back to that of {@code CODE}. */
  @Nullable String message(String key) {
    return find(messages.computeIfAbsent(key, absent -> lookup(absent, "")));
  }

  @Nullable String suggestion(String key) {
    return find(suggestions.computeIfAbsent(key, absent -> lookup(absent, ".suggestion")));
  }

  private @Nullable String find(Lookup lookup) {
    if (application != null) {
      for (String key : lookup.keys) {
        String template = application.find(key);
        if (template != null) {
          return template;
        }
      }
    }
    return lookup.english;
  }

  private static Lookup lookup(String key, String suffix) {
    List<String> keys =
        Stream.of(key, key.replaceFirst("\\..*", ""))
            .distinct()
            .map(each -> PREFIX + each + suffix)
            .toList();
    return new Lookup(
        keys,
        keys.stream().map(ENGLISH::getProperty).filter(Objects::nonNull).findFirst().orElse(null));
  }

  private static Properties load() {
    Properties properties = new Properties();
    try (InputStream in =
        MessageCatalog.class.getResourceAsStream("/io/codecbind/messages.properties")) {
      properties.load(new InputStreamReader(requireNonNull(in), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
