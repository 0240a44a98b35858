package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.InvalidValueException;
import io.codecbind.Violation;
import io.codecbind.types.Email;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;

class DerivationTest {
  enum Size {
    SMALL,
    LARGE {}
  }

  @Brand
  record Sku(String value) {
    Sku {
      if (value.isEmpty()) {
        throw new InvalidValueException("A SKU is never empty");
      }
    }
  }

  @Dto
  record Page<T>(List<T> items, Optional<T> first) {}

  private record Folder(String name, List<Folder> children) {}

  record Empty() {}

  record Range(int from, int to) {
    Range {
      if (from > to) {
        throw new IllegalArgumentException("marker " + from);
      }
      if (from == 13) {
        throw new IllegalStateException("a bug");
      }
    }
  }

  @Test
  void genericsRecursionAndPrivateRecords() {
    both(
        Codecs.of(new TypeReference<Page<Sku>>() {}),
        "{'items':['a'],'first':'a'}",
        new Page<>(List.of(new Sku("a")), Optional.of(new Sku("a"))));
    both(
        Codecs.of(Folder.class),
        "{'name':'a','children':[{'name':'b','children':[]}]}",
        new Folder("a", List.of(new Folder("b", List.of()))));
    both(Codecs.of(Empty.class), "{}", new Empty());
    assertThat(value(Codecs.of(Empty.class), "{'a':1}")).isEqualTo(new Empty());
  }

  @Test
  void collectionsKeepTheirOrderAndCannotBeChanged() {
    record Bag(Set<Size> sizes, Map<Integer, String> names, List<String> list) {}
    Bag bag =
        value(
            Codecs.of(Bag.class),
            "{'sizes':['LARGE','SMALL'],'names':{'2':'b','1':'a'},'list':['x']}");
    assertThat(bag.sizes()).containsExactly(Size.LARGE, Size.SMALL).isUnmodifiable();
    assertThat(bag.names().keySet()).containsExactly(2, 1);
    assertThat(bag.names()).isUnmodifiable();
    assertThat(bag.list()).isUnmodifiable();
  }

  @Test
  void nothingIsLostToARepeat() {
    faults(Codecs.set(Codecs.integer()), "[1,2,1.0]", "[2] DUPLICATE_ITEM");
    faults(
        Codecs.map(Codecs.integer(), Codecs.bool()),
        "{'1':true,'1.0':false,'x':true}",
        "1.0 DUPLICATE_FIELD",
        "x INVALID_TYPE");
    faults(Codecs.any(), "{'a':1,'a':2}", "a DUPLICATE_FIELD");
    faults(Codecs.of(Range.class), "{'from':1,'from':1,'from':2,'to':3}", "from DUPLICATE_FIELD");
  }

  @Test
  void anyScalarCanBeAKey() {
    UUID id = new UUID(1, 2);
    both(
        Codecs.of(
            new TypeReference<
                Map<UUID, Map<Boolean, Map<Size, Map<Sku, Map<LocalDate, Integer>>>>>>() {}),
        "{'" + id + "':{'true':{'LARGE':{'a':{'2030-01-31':1}}}}}",
        Map.of(
            id,
            Map.of(
                true,
                Map.of(Size.LARGE, Map.of(new Sku("a"), Map.of(LocalDate.of(2030, 1, 31), 1))))));
  }

  @Test
  void arrays() {
    assertThat(value(Codecs.of(long[][].class), "[[1,2],[]]"))
        .isDeepEqualTo(new long[][] {{1, 2}, {}});
    assertThat(Codecs.of(Sku[].class).encode(new Sku[] {new Sku("a")})).isEqualTo(json("['a']"));
    assertThat(value(Codecs.of(byte[].class), "'AQI='")).containsExactly(1, 2);
    faults(Codecs.of(int[].class), "[1,null]", "[1] REQUIRED");
  }

  @ParameterizedTest
  @CsvSource({
    "java.time.Instant,2030-01-31T17:30:00Z,2030-01-31T17:30Z",
    "java.time.OffsetDateTime,2030-01-31T17:30:00.5+02:00,2030-01-31T17:30:00",
    "java.time.ZonedDateTime,2030-01-31T17:30:00-05:00,2030-01-31T17:30:60Z",
    "java.time.LocalDateTime,2030-01-31T17:30:00,2030-01-31T17:30:00Z",
    "java.time.LocalDate,2024-02-29,2023-02-29",
    "java.time.LocalTime,17:30:00,24:00:00",
    "java.time.OffsetTime,17:30:00+02:00,17:30:00",
    "java.time.Year,0987,987",
    "java.time.YearMonth,2030-01,2030-13",
    "java.time.MonthDay,--02-29,--02-30",
    "java.time.Duration,PT1H30M,PT99999999999999999999H",
    "java.time.Period,P1Y2M3D,P9999999999W",
    "java.time.Period,P1Y,P999999999W",
    "java.time.ZoneId,Europe/Paris,Europe/Atlantis",
    "java.time.ZoneOffset,+02:00,+19:00",
    "java.net.URI,/a/b?c=d,a b",
    "java.util.UUID,00000000-0000-0000-0000-000000000000,1-1-1-1-1",
    "char,x,xy"
  })
  void typesThatTravelAsText(Class<Object> type, String valid, String invalid) {
    Codec<Object> codec = Codecs.of(type);
    assertThat(codec.encode(value(codec, "'" + valid + "'"))).isEqualTo('"' + valid + '"');
    assertThat(codec.decode('"' + invalid + '"').violations())
        .singleElement()
        .satisfies(
            violation ->
                assertThat(violation.message() + violation.suggestion()).doesNotContain("{"));
  }

  @Test
  void digitsPastNanosecondsAreCut() {
    assertThat(value(Codecs.dateTime(), "'2030-01-31t17:30:00.1234567899z'").getNano())
        .isEqualTo(123_456_789);
  }

  @Test
  void aConstructorRefusesWithoutLeakingItsText() {
    assertThat(
            fault(Codecs.list(Codecs.of(Range.class)), "[{'from':2,'to':1}]", "[0] INVALID_VALUE")
                .message())
        .doesNotContain("marker");
    assertThat(fault(Codecs.of(Sku.class), "''", "root INVALID_VALUE").message())
        .isEqualTo("A SKU is never empty");
    assertThatThrownBy(() -> Codecs.of(Range.class).decode(json("{'from':13,'to':14}")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("a bug");
  }

  @Test
  void findGivesACodecOnlyForACodecBackedType() {
    assertThat(Codecs.find(Sku.class)).isPresent();
    assertThat(Codecs.find(new TypeReference<Map<String, List<Optional<Email>>>>() {}.getType()))
        .isPresent();
    assertThat(Codecs.find(Range.class)).isEmpty();
    assertThat(Codecs.find(String.class)).isEmpty();
  }

  @Test
  void aStrictRecordNamesTheNearMatch() {
    List<Violation> faults =
        faults(
            Codecs.record(Folder.class).strict(),
            "{'Name':'secret','chidlren':[],'zzz':1}",
            "Name UNKNOWN_FIELD",
            "chidlren UNKNOWN_FIELD",
            "zzz UNKNOWN_FIELD",
            "name REQUIRED",
            "children REQUIRED");
    assertThat(faults.subList(0, 3))
        .map(Violation::suggestion)
        .containsExactly(
            "Did you mean \"name\"?", "Did you mean \"children\"?", "Remove the field");
    assertThat(faults.get(0).value()).isNull();
  }

  @Test
  void namesMatchHoweverTheyAreEscaped() {
    record Names(
        @JsonProperty("größe") int size,
        @JsonProperty("a\"b") int quoted,
        @JsonProperty("😀") int emoji,
        int aVeryLongNameOfMoreThanSixteenBytes,
        int a) {}
    Names expected = new Names(1, 2, 3, 4, 5);
    String plain =
        "{\"größe\":1,\"a\\\"b\":2,\"😀\":3,\"aVeryLongNameOfMoreThanSixteenBytes\":4,\"a\":5}";
    String escaped =
        "{\"gr\\u00f6\\u00dfe\":1,\"a\\u0022b\":2,\"\\ud83d\\ude00\":3,\"aVeryLongNameOfMoreThanSixteenByte\\u0073\":4,\"\\u0000a\":9,\"\\u0061\":5}";
    for (String json : List.of(plain, escaped)) {
      assertThat(Codecs.of(Names.class).decodeOrThrow(json)).isEqualTo(expected);
      assertThat(Codecs.of(Names.class).decodeOrThrow(json.getBytes(UTF_8))).isEqualTo(expected);
    }
  }
}
