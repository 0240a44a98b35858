package io.codecbind.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.bench.Crowd;
import io.codecbind.types.Base64Url;
import io.codecbind.types.BitcoinAddress;
import io.codecbind.types.CreditCard;
import io.codecbind.types.HslColor;
import io.codecbind.types.LatLong;
import io.codecbind.types.RgbColor;
import java.lang.reflect.RecordComponent;
import java.net.URI;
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
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Any text, as each type that travels as a string. */
public final class ValuesFuzzer {
  private static final List<Codec<?>> CODECS =
      Stream.concat(
              Stream.of(Crowd.Values.class.getRecordComponents()).map(RecordComponent::getType),
              Stream.of(
                  Base64Url.class,
                  BitcoinAddress.class,
                  CreditCard.class,
                  HslColor.class,
                  LatLong.class,
                  RgbColor.class,
                  UUID.class,
                  URI.class,
                  LocalDate.class,
                  LocalTime.class,
                  LocalDateTime.class,
                  OffsetTime.class,
                  OffsetDateTime.class,
                  Instant.class,
                  Year.class,
                  YearMonth.class,
                  MonthDay.class,
                  Duration.class,
                  Period.class,
                  ZoneId.class,
                  ZoneOffset.class,
                  byte[].class))
          .<Codec<?>>map(Codecs::of)
          .toList();

  private static final List<Codec<?>> CONVERSIONS =
      List.of(
          Conversions.integerFromString(),
          Conversions.decimalFromString(),
          Conversions.jsonFromString(Codecs.list(Codecs.string())),
          Conversions.jsonFromBase64(Codecs.list(Codecs.string())));

  private record Lenient(@jakarta.validation.constraints.Email String email) {}

  private ValuesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    CODECS.forEach(codec -> check(codec, text));
    CONVERSIONS.forEach(codec -> check(codec, text));
    check(Codecs.of(Lenient.class), Map.of("email", text));
  }

  private static <T> void check(Codec<T> codec, Object value) {
    Laws.check(codec, codec.decodeValue(value));
  }
}
