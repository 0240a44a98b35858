package io.codecbind.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.bench.Crowd;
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

  private record Lenient(@jakarta.validation.constraints.Email String email) {}

  private ValuesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    CODECS.forEach(codec -> check(codec, text));
    check(Codecs.of(Lenient.class), Map.of("email", text));
  }

  private static <T> void check(Codec<T> codec, Object value) {
    Laws.check(codec, codec.decodeValue(value));
  }
}
