package io.codecbind.spring.internal.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A query as it was sent, which shows what parsing hides: each value's origin, and its encoding.
 */
public record QueryString(@Nullable String raw) {

  /** Whether there is a parameter of this name, or one inside it. */
  boolean has(String name) {
    return names().anyMatch(sent -> HandlerInput.within(sent, name));
  }

  /** How often each name is sent. */
  Map<String, Long> counts() {
    return names().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
  }

  public boolean escaped() {
    return raw != null && raw.indexOf('%') >= 0;
  }

  /**
   * A fault for each parameter that is not percent-encoded UTF-8.
   *
   * @param suspect takes a decoded name, or null if that is at fault itself
   */
  public List<Fault> misencoded(Predicate<@Nullable String> suspect) {
    List<Fault> faults = new ArrayList<>();
    for (String[] pair : pairs().toList()) {
      String name = decode(pair[0]);
      if (suspect.test(name) && (name == null || decode(pair[pair.length - 1]) == null)) {
        faults.add(misencoded(requireNonNullElse(name, pair[0])));
      }
    }
    return faults;
  }

  /** A fault for each parameter with bytes beyond ASCII, whose charset is anyone's guess. */
  public List<Fault> unescaped() {
    return raw == null || isAscii(raw)
        ? List.of()
        : pairs()
            .filter(pair -> !isAscii(String.join("", pair)))
            .map(pair -> misencoded(pair[0]))
            .toList();
  }

  private static boolean isAscii(String text) {
    return text.chars().allMatch(character -> character < 128);
  }

  static Fault misencoded(String name) {
    return Code.INVALID_FORMAT.fault("encoding").under(new Path.Key(name));
  }

  /** Null unless the text is percent-encoded UTF-8. */
  static @Nullable String decode(String text) {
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

  private Stream<String> names() {
    return pairs().map(pair -> requireNonNullElse(decode(pair[0]), pair[0]));
  }

  private Stream<String[]> pairs() {
    return Stream.of(StringUtils.tokenizeToStringArray(raw, "&")).map(pair -> pair.split("=", 2));
  }
}
