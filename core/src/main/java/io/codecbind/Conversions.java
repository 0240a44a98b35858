package io.codecbind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.BudgetedMapping;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.EmbeddedJson;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Worded;
import io.codecbind.internal.read.EntryCollector;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.WorkBudget;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Two-way codecs for values that travel in another form. To bound one, {@link Codec#pipe pipe} it
 * on.
 */
public final class Conversions {
  private static final int MAX_DIGITS = Limits.DEFAULT.maxNumberDigits();
  private static final String WHOLE = "-?[0-9]{1," + MAX_DIGITS + "}";

  /** The years 1 to 9999, so that an instant can also be written in RFC 3339. */
  private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");

  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999Z");

  private static final Rule BASE64_URL = Rules.base64Url();
  private static final Rule JSON = Rule.of(Code.INVALID_FORMAT.key("json"), any -> true);
  private static final Rule DISTINCT_KEYS =
      Rule.<Boolean>of(Code.DUPLICATE_ITEM.key("key"), distinct -> distinct);

  private Conversions() {}

  /** {@code "42"} as an integer. */
  public static Codec<Integer> integerFromString() {
    return numberText(Code.INVALID_INTEGER.name(), WHOLE).pipe(Codecs.integer());
  }

  /**
   * {@code "42"} as an integer of any size, which a JavaScript client could not hold as a number.
   */
  public static Codec<BigInteger> bigIntegerFromString() {
    return numberText(Code.INVALID_INTEGER.name(), WHOLE).pipe(Codecs.of(BigInteger.class));
  }

  /** {@code "4.50"} as a decimal, with its scale. */
  public static Codec<BigDecimal> decimalFromString() {
    return numberText(
            Code.INVALID_FORMAT.key("decimal"), WHOLE + "(?:\\.[0-9]{1," + MAX_DIGITS + "})?")
        .pipe(Codecs.decimal());
  }

  /** {@code "true"} and {@code "false"} as booleans. */
  public static Codec<Boolean> booleanFromString() {
    return Codecs.enumeration("true", "false").transform(Boolean::valueOf, String::valueOf);
  }

  /** 1 and 0 as booleans. */
  public static Codec<Boolean> booleanFromNumber() {
    return Codecs.integer().min(0).max(1).transform(number -> number == 1, flag -> flag ? 1 : 0);
  }

  /** Whole seconds since 1970 as an instant. Writing drops a fraction. */
  public static Codec<Instant> instantFromEpochSeconds() {
    return Codecs.longInteger()
        .min(FIRST.getEpochSecond())
        .max(LAST.getEpochSecond())
        .transform(Instant::ofEpochSecond, Instant::getEpochSecond);
  }

  /** Whole milliseconds since 1970 as an instant. Writing drops a fraction. */
  public static Codec<Instant> instantFromEpochMillis() {
    return Codecs.longInteger()
        .min(FIRST.toEpochMilli())
        .max(LAST.toEpochMilli())
        .transform(Instant::ofEpochMilli, Instant::toEpochMilli);
  }

  /**
   * A date, or a date and a time with an offset, in ISO 8601 or RFC 1123, as an instant. A date
   * alone is its start in UTC. Text such as {@code 01/02/2030}, or a time without an offset, is
   * INVALID_FORMAT. It is written in ISO 8601.
   */
  public static Codec<Instant> instantFromDateOrDateTime() {
    return new Codec<>(
        new Formatted(
            new TextFormat(
                Instant.class,
                "DateOrDateTime",
                Code.INVALID_FORMAT.key("dateOrDateTime"),
                Map.of(),
                Conversions::instant,
                Object::toString,
                Map.of(
                    "description",
                    "A date, or a date and a time with an offset, in ISO 8601 or RFC 1123",
                    "examples",
                    List.of("2030-01-31T17:30:00Z")),
                true,
                false)),
        null);
  }

  /**
   * Any text, turned into camelCase: {@code "first_name"} and {@code "First Name"} become {@code
   * "firstName"}.
   */
  public static Codec<String> camelCaseString() {
    return Codecs.string().transform(CamelCase::settled);
  }

  /** JSON inside a string. A fault in it is reported below the string's own path. */
  public static <T> Codec<T> jsonFromString(Codec<T> content) {
    return embedded(Codecs.string(), text -> text, Codecs.any()::encode, content)
        .description("JSON in a string");
  }

  /**
   * JSON in base64, as in a cursor. It reads either alphabet, and writes the URL-safe one without
   * padding.
   */
  public static <T> Codec<T> jsonFromBase64(Codec<T> content) {
    Rule base64 = Rule.<String>of(BASE64_URL.key(), text -> BASE64_URL.holds(urlSafe(text)));
    return embedded(
            Codecs.string().obeying(base64),
            text -> Base64.getUrlDecoder().decode(urlSafe(text)),
            json ->
                Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(Codecs.any().encode(json).getBytes(UTF_8)),
            content)
        .description("JSON in base64");
  }

  /** An array of {@code [key, value]} pairs as an ordered map, so that a key may be of any type. */
  public static <K, V> Codec<Map<K, V>> mapFromEntries(Codec<K> key, Codec<V> value) {
    BudgetedMapping<Object> toMap = Conversions::toMap;
    return new Codec<>(
        new Converted(
            Codecs.list(Codecs.tuple(key, value)).node,
            toMap,
            map ->
                ((Map<?, ?>) map)
                    .entrySet().stream()
                        .map(entry -> Arrays.<Object>asList(entry.getKey(), entry.getValue()))
                        .toList()),
        null);
  }

  /** A list with at least one element. */
  public static <E> CollectionCodec<List<E>> nonEmptyList(Codec<E> element) {
    return Codecs.list(element).minSize(1);
  }

  /**
   * An {@code Optional} that is empty for a chosen value, such as {@code ""} or -1, and is written
   * as that value.
   */
  public static <T> Codec<Optional<T>> emptyFor(Codec<T> codec, T marker) {
    return codec.transform(
        value -> Optional.of(value).filter(present -> !present.equals(marker)),
        optional -> optional.orElse(marker));
  }

  /**
   * Text whose last character must be the one that the others give; if not, INVALID_CHECK_DIGIT.
   *
   * @param compute sees only text that {@code codec} has accepted, without its last character
   */
  public static Codec<String> checkDigit(Codec<String> codec, Function<String, Character> compute) {
    Rule rule =
        Rule.<String>of(
            "INVALID_CHECK_DIGIT",
            text ->
                text.length() > 1
                    && compute.apply(text.substring(0, text.length() - 1))
                        == text.charAt(text.length() - 1));
    return codec.wrap(inner -> new Checked(inner, List.of(rule)));
  }

  private static Codec<Number> numberText(String key, String regex) {
    return Codecs.string()
        .obeying(Rules.shape(key, regex))
        .transform(BigDecimal::new, number -> NumberKind.decimal(number).toPlainString());
  }

  /** The text as a whole may hold secrets, so only the fields inside it are ever echoed. */
  private static <T> Codec<T> embedded(
      Codec<String> string, Function<String, Object> document, Mapping print, Codec<T> content) {
    Codec<Object> json =
        new Codec<>(
            new Converted(string.node, new EmbeddedJson(document, Conversions::parsed), print),
            null);
    return json.pipe(content).wrap(inner -> new Worded(inner, Fault::conceal));
  }

  private static @Nullable Instant instant(String text) {
    DateTimeFormatter format =
        text.contains(" ")
            ? DateTimeFormatter.RFC_1123_DATE_TIME.withResolverStyle(ResolverStyle.STRICT)
            : DateTimeFormatter.ISO_OFFSET_DATE_TIME;
    try {
      Instant instant =
          text.contains(":")
              ? OffsetDateTime.parse(text, format).toInstant()
              : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
      return instant.isBefore(FIRST) || instant.getEpochSecond() > LAST.getEpochSecond()
          ? null
          : instant;
    } catch (DateTimeException malformed) {
      return null;
    }
  }

  private static String urlSafe(String base64) {
    return base64.replace('+', '-').replace('/', '_');
  }

  private static Object parsed(Object document) {
    Result<Object> json =
        document instanceof byte[] bytes
            ? Codecs.any().decode(bytes)
            : Codecs.any().decode((String) document);
    Object value = json.isValid() ? json.value() : null;
    JSON.require(value);
    return requireNonNull(value);
  }

  private static Object toMap(Object decoded, WorkBudget budget) {
    List<List<Object>> pairs = Casts.unchecked(decoded);
    Map<Object, Object> map =
        EntryCollector.index(pairs, pair -> pair.get(0), pair -> pair.get(1), budget);
    DISTINCT_KEYS.require(map.size() == pairs.size());
    return Collections.unmodifiableMap(map);
  }
}
