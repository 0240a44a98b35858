package io.codecbind.internal.rules;

import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.spi.Code;
import java.net.URI;
import java.util.Base64;
import java.util.Currency;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JDK types that travel as strings. */
public final class Formats {
  /** Padded base64 in the standard alphabet. */
  private static final AsciiSet BASE64 = new AsciiSet(AsciiSet.ALPHANUMERIC + "+/");

  private static final Map<Class<?>, TextFormat> BY_TYPE =
      Stream.concat(
              TimeFormats.all().stream(),
              Stream.of(
                  format(
                      UUID.class,
                      "Uuid",
                      "INVALID_UUID",
                      Formats::uuid,
                      UUID::toString,
                      Map.of("format", "uuid")),
                  format(
                      URI.class,
                      "Uri",
                      Code.INVALID_FORMAT.key("uri"),
                      Addresses::uri,
                      URI::toASCIIString,
                      Map.of("format", "uri-reference")),
                  format(
                      byte[].class,
                      "Base64",
                      "INVALID_BASE64",
                      text -> isBase64(text) ? Base64.getDecoder().decode(text) : null,
                      Base64.getEncoder()::encodeToString,
                      Map.of("format", "byte")),
                  format(
                      Character.class,
                      "Character",
                      Code.INVALID_FORMAT.key("character"),
                      text -> text.length() == 1 ? text.charAt(0) : null,
                      Object::toString,
                      Map.of("minLength", 1, "maxLength", 1))))
          .collect(Collectors.toUnmodifiableMap(TextFormat::type, format -> format));

  private Formats() {}

  public static @Nullable TextFormat of(Class<?> type) {
    return BY_TYPE.get(type);
  }

  /** Whether the text is a UUID in its canonical 36-character form. */
  public static boolean isUuid(String text) {
    return uuid(text) != null;
  }

  /** The pattern of an RFC 9562 UUID whose version digit matches {@code versions}. */
  public static String uuidPattern(String versions) {
    return "^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-"
        + versions
        + "[0-9a-fA-F]{3}-[89abAB][0-9a-fA-F]{3}-[0-9a-fA-F]{12}$";
  }

  public static boolean isBase64(String text) {
    int padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
    return text.length() % 4 == 0 && BASE64.skip(text, 0) == text.length() - padding;
  }

  private static @Nullable UUID uuid(String text) {
    if (text.length() != 36
        || text.charAt(8) != '-'
        || text.charAt(13) != '-'
        || text.charAt(18) != '-'
        || text.charAt(23) != '-') {
      return null;
    }
    long a = hex(text, 0, 8);
    long b = hex(text, 9, 13);
    long c = hex(text, 14, 18);
    long d = hex(text, 19, 23);
    long e = hex(text, 24, 36);
    return (a | b | c | d | e) < 0 ? null : new UUID(a << 32 | b << 16 | c, d << 48 | e);
  }

  /** The value of up to twelve digits; below zero if any is none. */
  private static long hex(String text, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      value = value << 4 | (HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : -1);
    }
    return value;
  }

  /** A format that is no time. */
  static <T> TextFormat format(
      Class<T> type,
      String name,
      String key,
      TextFormat.Parser parse,
      Function<T, String> print,
      Map<String, Object> keywords) {
    boolean commaFree = type == UUID.class || type == Locale.class || type == Currency.class;
    return new TextFormat(
        type,
        name,
        key,
        Map.of(),
        parse,
        value -> print.apply(type.cast(value)),
        new TreeMap<>(keywords),
        false,
        commaFree);
  }
}
