package io.codecbind.internal.rules;

import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.text.DateFormat;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.Date;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The types of {@code java.util} that travel as strings. An application's codec for one comes
 * first.
 */
public final class LegacyFormats {
  private static final int MAX_LENGTH = 200;
  private static final DateTimeFormatter MILLISECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private LegacyFormats() {}

  public static @Nullable TextFormat of(Class<?> type) {
    if (type == Locale.class) {
      return Formats.format(
          Locale.class,
          "Locale",
          Code.INVALID_FORMAT.key("locale"),
          LegacyFormats::locale,
          Locale::toLanguageTag,
          Map.of("examples", List.of("pt-BR")));
    } else if (type == Currency.class) {
      return Formats.format(
          Currency.class,
          "Currency",
          Code.INVALID_FORMAT.key("currency"),
          LegacyFormats::currency,
          Object::toString,
          Map.of("pattern", "^[A-Z]{3}$", "examples", List.of("EUR")));
    }
    return type == Date.class ? date("", ZoneOffset.UTC, Locale.ROOT) : null;
  }

  /**
   * Takes the pattern of a {@code SimpleDateFormat}, which is read strictly, or none for RFC 3339.
   */
  public static TextFormat date(String pattern, ZoneId zone, Locale locale) {
    if (pattern.isEmpty()) {
      return TimeFormats.dateTime(
          Date.class,
          text -> moment(text, zone),
          value -> MILLISECONDS.format(instant((Date) value).atZone(zone)));
    }
    SimpleDateFormat shared;
    try {
      shared = new SimpleDateFormat(pattern, locale);
    } catch (IllegalArgumentException e) {
      throw new InvalidDeclarationException(
          "the @JsonFormat pattern " + pattern + " is not one of SimpleDateFormat", e);
    }
    shared.setLenient(false);
    shared.setTimeZone(TimeZone.getTimeZone(zone));
    Function<Object, String> print = value -> ((DateFormat) shared.clone()).format(value);
    String example = print.apply(Date.from(Instant.parse("2030-01-31T17:30:00Z")));
    TextFormat.Parser parse =
        text -> {
          ParsePosition position = new ParsePosition(0);
          Date date =
              text.length() > MAX_LENGTH
                  ? null
                  : ((DateFormat) shared.clone()).parse(text, position);
          return position.getIndex() == text.length() ? date : null;
        };
    return TimeFormats.custom(Date.class, "DateTime", pattern, example, parse, print);
  }

  @SuppressWarnings("JavaUtilDate") // The toInstant() of java.sql.Date throws.
  private static Instant instant(Date date) {
    return Instant.ofEpochMilli(date.getTime());
  }

  /** A day alone starts at midnight, as in Jackson. */
  private static @Nullable Date moment(String text, ZoneId zone) {
    OffsetDateTime time = Rfc3339.dateTime(text);
    LocalDate day = time == null ? Rfc3339.date(text) : null;
    return time != null
        ? Date.from(time.toInstant())
        : day != null ? Date.from(day.atStartOfDay(zone).toInstant()) : null;
  }

  private static @Nullable Locale locale(String text) {
    try {
      return text.isEmpty()
          ? Locale.ROOT
          : text.length() > MAX_LENGTH
              ? null
              : new Locale.Builder().setLanguageTag(text.replace('_', '-')).build();
    } catch (IllformedLocaleException e) {
      return null;
    }
  }

  private static @Nullable Currency currency(String text) {
    try {
      return Currency.getInstance(text);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
