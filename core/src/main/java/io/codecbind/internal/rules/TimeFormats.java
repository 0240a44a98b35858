package io.codecbind.internal.rules;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQuery;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code java.time} types, in ISO 8601 or in an author's pattern. */
public final class TimeFormats {
  private static final String DATE = "INVALID_DATE";
  private static final String DATE_TIME = "INVALID_DATETIME";
  private static final String TIME_PATTERN = "([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,9})?)?";
  private static final String OFFSET_PATTERN = "(Z|[+-]\\d{2}:\\d{2})";
  private static final ZonedDateTime SAMPLE =
      ZonedDateTime.of(2030, 1, 31, 17, 30, 0, 0, ZoneOffset.UTC);

  /** Longer than any time's text, and short enough to keep the JDK's parsers cheap. */
  private static final int MAX_LENGTH = 200;

  private static final Map<Class<?>, TemporalQuery<?>> QUERIES =
      Map.of(
          LocalDate.class, LocalDate::from,
          LocalTime.class, LocalTime::from,
          LocalDateTime.class, LocalDateTime::from,
          OffsetTime.class, OffsetTime::from,
          OffsetDateTime.class, OffsetDateTime::from,
          ZonedDateTime.class, ZonedDateTime::from,
          Instant.class, Instant::from,
          Year.class, Year::from,
          YearMonth.class, YearMonth::from,
          MonthDay.class, MonthDay::from);

  private TimeFormats() {}

  /** What takes a value of this type from a moment; null for an amount or a zone. */
  public static @Nullable TemporalQuery<?> query(Class<?> type) {
    return QUERIES.get(type);
  }

  static List<TextFormat> all() {
    return List.of(
        new TextFormat(
            LocalDate.class,
            "Date",
            DATE,
            Map.of(),
            Rfc3339::date,
            Object::toString,
            Map.of("format", "date"),
            true,
            true),
        moment(OffsetDateTime.class, time -> time, DateTimeFormatter.ISO_OFFSET_DATE_TIME),
        moment(
            ZonedDateTime.class,
            OffsetDateTime::toZonedDateTime,
            DateTimeFormatter.ISO_OFFSET_DATE_TIME),
        moment(Instant.class, OffsetDateTime::toInstant, DateTimeFormatter.ISO_INSTANT),
        iso(
            LocalDateTime.class,
            LocalDateTime::parse,
            DateTimeFormatter.ISO_LOCAL_DATE_TIME::format,
            "2030-01-31T17:30:00",
            "\\d{4}-\\d{2}-\\d{2}T" + TIME_PATTERN),
        iso(
            LocalTime.class,
            LocalTime::parse,
            DateTimeFormatter.ISO_LOCAL_TIME::format,
            "17:30:00",
            TIME_PATTERN),
        iso(
            OffsetTime.class,
            OffsetTime::parse,
            DateTimeFormatter.ISO_OFFSET_TIME::format,
            "17:30:00+02:00",
            TIME_PATTERN + OFFSET_PATTERN),
        iso(
            Year.class,
            Year::parse,
            DateTimeFormatter.ofPattern("uuuu", Locale.ROOT)::format,
            "2030",
            "\\d{4}"),
        iso(
            YearMonth.class,
            YearMonth::parse,
            YearMonth::toString,
            "2030-01",
            "\\d{4}-(0[1-9]|1[0-2])"),
        iso(MonthDay.class, MonthDay::parse, MonthDay::toString, "--01-31", "--\\d{2}-\\d{2}"),
        iso(
            Duration.class,
            Duration::parse,
            Duration::toString,
            "PT1H30M",
            "[+-]?P[-+.,0-9DTHMS]+"),
        iso(Period.class, Period::parse, Period::toString, "P1Y2M3D", "[+-]?P[-+0-9YMWD]+"),
        iso(
            ZoneOffset.class,
            ZoneOffset::of,
            ZoneOffset::toString,
            "+02:00",
            "(Z|[+-]\\d{2}(:\\d{2}){1,2})"),
        iso(ZoneId.class, ZoneId::of, ZoneId::toString, "Europe/Paris", "[-+:~./\\w]+"));
  }

  /** A format that resolves strictly. Instants are shown in {@code zone}, or else in UTC. */
  public static TextFormat patterned(
      Class<?> type, String pattern, @Nullable ZoneId zone, Locale locale) {
    TemporalQuery<?> query = QUERIES.get(type);
    if (query == null) {
      throw new InvalidDeclarationException(
          "a @JsonFormat pattern needs a java.time date or time, not "
              + type.getSimpleName()
              + ". Remove it, or use a transform");
    }
    try {
      DateTimeFormatter formatter =
          new DateTimeFormatterBuilder()
              .appendPattern(pattern)
              // Strict resolution refuses "yyyy", the year of an era, unless the era is known.
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(locale)
              .withResolverStyle(ResolverStyle.STRICT)
              .withZone(zone == null && type == Instant.class ? ZoneOffset.UTC : zone);
      TemporalQuery<?> zoned =
          type == OffsetDateTime.class && zone != null
              ? time -> ZonedDateTime.from(time).toOffsetDateTime()
              : query;
      String example = formatter.format((TemporalAccessor) requireNonNull(SAMPLE.query(query)));
      Object unused = formatter.parse(example, zoned);
      return custom(
          type,
          requireNonNull(Formats.of(type)).name(),
          pattern,
          example,
          guarded(text -> formatter.parse(text, zoned)),
          value -> formatter.format((TemporalAccessor) value));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new InvalidDeclarationException(
          "the @JsonFormat pattern "
              + pattern
              + " cannot write and read back a "
              + type.getSimpleName()
              + ". Give it every field of that type, or a timezone",
          e);
    }
  }

  /** A date or a time in an author's pattern. */
  static TextFormat custom(
      Class<?> type,
      String name,
      String pattern,
      String example,
      TextFormat.Parser parse,
      Function<Object, String> print) {
    String code =
        name.equals("Date")
            ? DATE
            : name.endsWith("DateTime") ? DATE_TIME : Code.INVALID_FORMAT.name();
    return new TextFormat(
        type,
        name,
        code + ".custom",
        Map.of("format", pattern),
        parse,
        print,
        new TreeMap<>(
            Map.of("description", "In the format " + pattern, "examples", List.of(example))),
        true,
        !example.contains(","));
  }

  /** A date and a time in RFC 3339. */
  static TextFormat dateTime(
      Class<?> type, TextFormat.Parser parse, Function<Object, String> print) {
    Map<String, Object> keywords = Map.of("format", "date-time");
    return new TextFormat(
        type, "DateTime", DATE_TIME, Map.of(), parse, print, keywords, true, true);
  }

  private static TextFormat moment(
      Class<?> type, Function<OffsetDateTime, Object> convert, DateTimeFormatter printer) {
    TextFormat.Parser parser =
        text -> {
          OffsetDateTime time = Rfc3339.dateTime(text);
          return time == null ? null : convert.apply(time);
        };
    return dateTime(type, parser, value -> printer.format((TemporalAccessor) value));
  }

  private static <T> TextFormat iso(
      Class<T> type,
      Function<String, T> parse,
      Function<T, String> print,
      String example,
      String regex) {
    Pattern shape = Pattern.compile(regex);
    return new TextFormat(
        type,
        type.getSimpleName(),
        type == LocalDateTime.class ? DATE_TIME + ".local" : Code.INVALID_FORMAT.key("time"),
        Map.of("example", example),
        guarded(text -> shape.matcher(text).matches() ? parse.apply(text) : null),
        value -> print.apply(type.cast(value)),
        new TreeMap<>(Map.of("pattern", "^" + regex + "$", "examples", List.of(example))),
        true,
        type != Duration.class);
  }

  private static TextFormat.Parser guarded(TextFormat.Parser parser) {
    return text -> {
      try {
        return text.length() > MAX_LENGTH ? null : parser.parse(text);
      } catch (DateTimeException | ArithmeticException e) {
        return null;
      }
    };
  }
}
