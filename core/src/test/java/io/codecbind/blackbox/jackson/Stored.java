package io.codecbind.blackbox.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.types.Email;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The value whose JSON is kept in {@code stored/format-1.json}. Neither may change. */
@Dto
record Stored(
    String firstName,
    long id,
    Long count,
    BigDecimal price,
    double ratio,
    char initial,
    UUID key,
    URI link,
    Email email,
    Times times,
    Size size,
    Coded coded,
    Optional<String> absent,
    @Nullable String nothing,
    @WithDefault("3") int level,
    Map<Size, List<Integer>> bySize,
    Set<String> tags,
    Object any,
    List<Payment> payments,
    Place place,
    @JsonProperty("renamed") boolean flag) {
  enum Size {
    EXTRA_LARGE;

    @Override
    public String toString() {
      return "XL";
    }
  }

  enum Coded {
    ONE;

    @JsonValue
    int code() {
      return 1;
    }
  }

  record Times(
      Instant at,
      OffsetDateTime offset,
      LocalDate day,
      LocalDateTime local,
      LocalTime time,
      Year year,
      Month month,
      YearMonth yearMonth,
      Duration span,
      ZoneId zone,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate patterned) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Card.class, name = "credit"),
    @JsonSubTypes.Type(value = Card.class, name = "debit")
  })
  sealed interface Payment {}

  record Card(int cents) implements Payment {}

  @JsonTypeName("cash")
  record Cash() implements Payment {}

  record Unnamed() implements Payment {}

  record Place(String city, int zipCode) {}

  static Stored value() {
    OffsetDateTime moment =
        OffsetDateTime.of(2030, 1, 31, 17, 30, 15, 250_000_000, ZoneOffset.ofHours(3));
    return new Stored(
        "Zoë",
        9007199254740993L,
        5L,
        new BigDecimal("1.10"),
        0.5,
        'z',
        new UUID(1, 2),
        URI.create("urn:a"),
        new Email("a@b.example"),
        new Times(
            moment.toInstant(),
            moment,
            moment.toLocalDate(),
            moment.toLocalDateTime(),
            moment.toLocalTime(),
            Year.of(2030),
            Month.MAY,
            YearMonth.of(2030, 1),
            Duration.ofMinutes(90),
            ZoneId.of("Europe/Paris"),
            moment.toLocalDate()),
        Size.EXTRA_LARGE,
        Coded.ONE,
        Optional.empty(),
        null,
        4,
        Map.of(Size.EXTRA_LARGE, List.of(1, 2)),
        Set.of("a"),
        Map.of("sum", new BigDecimal("2.50")),
        List.of(new Card(5), new Cash(), new Unnamed()),
        new Place("Oslo", 150),
        true);
  }
}
