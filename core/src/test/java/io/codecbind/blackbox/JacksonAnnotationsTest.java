package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.mistake;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.WithDefault;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

class JacksonAnnotationsTest {
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  @JsonPropertyOrder("fullName")
  record Person(
      @JsonProperty("zip-code") @JsonAlias("zip") String postCode,
      String fullName,
      @JsonIgnore int cached,
      @JsonProperty(access = JsonProperty.Access.READ_ONLY) @Nullable String id,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @WithDefault("") String pin) {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Sparse(
      @Nullable String note,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) @WithDefault("[]") List<String> tags,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) @WithDefault("5") int level) {}

  record Dates(
      @JsonFormat(pattern = "dd.MM.yyyy") List<LocalDate> days,
      @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "Europe/Paris") Optional<Instant> at) {}

  enum Level {
    LOW(1),
    HIGH(2);

    @JsonValue final int code;

    Level(int code) {
      this.code = code;
    }
  }

  enum Colour {
    @JsonProperty("red")
    @JsonAlias("rouge")
    RED
  }

  @Test
  void namesAliasesOrderAndAccess() {
    Codec<Person> codec = Codecs.record(Person.class).strict();
    assertThat(value(codec, "{'zip':'1','full_name':'A','id':'sent back','pin':'1234'}"))
        .isEqualTo(new Person("1", "A", 0, null, "1234"));
    assertThat(codec.encode(new Person("1", "A", 7, "p1", "1234")))
        .isEqualTo(json("{'full_name':'A','zip-code':'1','id':'p1'}"));
    faults(
        codec,
        "{'zip':'1','zip-code':'2','full_name':'A','cached':1}",
        "zip-code DUPLICATE_FIELD",
        "cached UNKNOWN_FIELD");
  }

  @Test
  void inclusion() {
    both(Codecs.of(Sparse.class), "{}", new Sparse(null, List.of(), 5));
    both(
        Codecs.of(Sparse.class),
        "{'note':'','tags':['a'],'level':0}",
        new Sparse("", List.of("a"), 0));
  }

  @Test
  void patternsResolveStrictly() {
    both(
        Codecs.of(Dates.class),
        "{'days':['28.02.2030'],'at':'2030-07-01 12:00'}",
        new Dates(
            List.of(LocalDate.of(2030, 2, 28)),
            Optional.of(Instant.parse("2030-07-01T10:00:00Z"))));
    assertThat(
            faults(
                    Codecs.of(Dates.class),
                    "{'days':['31.02.2030'],'at':'noon'}",
                    "days[0] INVALID_DATE",
                    "at INVALID_DATETIME")
                .get(0)
                .suggestion())
        .contains("dd.MM.yyyy");
  }

  @Test
  void enumsTravelAsTheirJacksonValue() {
    both(Codecs.enumeration(Level.class), "2", Level.HIGH);
    both(Codecs.of(Colour.class), "'red'", Colour.RED);
    assertThat(value(Codecs.of(Colour.class), "'rouge'")).isEqualTo(Colour.RED);
    assertThat(fault(Codecs.of(Level.class), "3", "root INVALID_ENUM").params())
        .containsEntry("allowed", List.of(1, 2));
    faults(Codecs.of(Level.class), "'HIGH'", "root INVALID_TYPE");
    faults(Codecs.of(Colour.class), "'RED'", "root INVALID_ENUM");
  }

  @Test
  void aFormatThatNobodyCouldApplyIsAMistake() {
    record Garbled(@JsonFormat(pattern = "yyyy-qqqqqq") OffsetDateTime at) {}
    record Nowhere(@JsonFormat(pattern = "yyyy", timezone = "Mars/Base") Instant at) {}
    mistake(Garbled.class, "Garbled.at", "pattern");
    mistake(Nowhere.class, "Nowhere.at", "Mars/Base is unknown");
  }
}
