package io.codecbind.blackbox.jackson;

import static io.codecbind.blackbox.jackson.Json.json;
import static io.codecbind.blackbox.jackson.Json.value;
import static io.codecbind.blackbox.jackson.Json.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codecbind;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.dataformat.cbor.CBORMapper;
import tools.jackson.dataformat.xml.XmlMapper;
import tools.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Codec-backed types in mappers of other formats, and under default typing. */
class OtherMappersTest {
  @Dto
  record Line(@Min(1) int count, BigDecimal price) {}

  @Dto
  record Order(
      UUID id,
      String note,
      @Nullable String none,
      boolean paid,
      LocalDate day,
      List<Line> lines,
      List<String> tags,
      List<Integer> empty,
      Map<String, Long> totals,
      Corpus.Day open) {}

  @Dto
  record Wrapped(Order order, Email email, Corpus.Payment payment, Optional<Line> gift) {}

  private static Order order(int count) {
    return new Order(
        new UUID(1, 2),
        "007",
        null,
        true,
        LocalDate.of(2030, 1, 31),
        List.of(new Line(count, new BigDecimal("1.10"))),
        List.of("a", "5"),
        List.of(),
        Map.of("net", 5L),
        Corpus.Day.MON);
  }

  static Stream<MapperBuilder<?, ?>> formats() {
    return Stream.of(XmlMapper.builder(), YAMLMapper.builder(), CBORMapper.builder());
  }

  static Stream<MapperBuilder<?, ?>> all() {
    return Stream.concat(formats(), Stream.of(typed()));
  }

  private static JsonMapper.Builder typed() {
    return JsonMapper.builder()
        .activateDefaultTypingAsProperty(
            BasicPolymorphicTypeValidator.builder()
                .allowIfSubType("io.codecbind.")
                .allowIfSubType("java.")
                .build(),
            DefaultTyping.NON_FINAL_AND_RECORDS,
            "@class");
  }

  private static ObjectMapper withCodecs(MapperBuilder<?, ?> builder) {
    return builder.addModule(Codecbind.builder().build().jacksonModule()).build();
  }

  @ParameterizedTest
  @MethodSource("all")
  void aValueComesBackAndItsRulesHold(MapperBuilder<?, ?> builder) {
    ObjectMapper mapper = withCodecs(builder);
    Wrapped value =
        new Wrapped(
            order(1), new Email("a@b.example"), new Corpus.Card("debit", 5), Optional.empty());
    assertThat(mapper.readValue(mapper.writeValueAsBytes(value), Wrapped.class)).isEqualTo(value);
    assertThatThrownBy(() -> mapper.readValue(mapper.writeValueAsBytes(order(0)), Order.class))
        .hasCauseInstanceOf(DecodeException.class)
        .hasMessageContaining("lines[0].count");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aMapperWithoutCodecsIsUnderstoodAndUnderstands(MapperBuilder<?, ?> builder) {
    ObjectMapper stock = builder.build();
    ObjectMapper mapper = withCodecs(stock.rebuild());
    assertThat(mapper.readValue(stock.writeValueAsBytes(order(1)), Order.class))
        .isEqualTo(order(1));
    assertThat(stock.readValue(mapper.writeValueAsBytes(order(1)), Order.class))
        .isEqualTo(order(1));
  }

  @Dto
  record Entry(Object value) {}

  @Test
  void defaultTypingRestoresWhatAnObjectHeld() {
    ObjectMapper mapper = withCodecs(typed());
    for (Object value :
        List.of(
            order(1), new Entry(new Line(1, BigDecimal.ONE)), new ArrayList<>(List.of(order(1))))) {
      assertThat(mapper.readValue(mapper.writeValueAsString(value), Object.class)).isEqualTo(value);
    }
    assertThat(
            mapper.readValue(
                json("{'@class':'" + Entry.class.getName() + "','value':{'a':1}}"), Object.class))
        .isEqualTo(new Entry(Map.of("a", 1)));
  }

  @Dto
  static class Tag {
    @JacksonXmlProperty(isAttribute = true)
    @Min(1)
    public int id;
  }

  @Test
  void xmlsOwnAnnotationsApply() {
    ObjectMapper mapper = withCodecs(XmlMapper.builder());
    written(
        mapper.writeValueAsString(mapper.readValue("<Tag id='3'/>", Tag.class)), "<Tag id='3'/>");
    assertThatThrownBy(() -> mapper.readValue("<Tag id='0'/>", Tag.class))
        .hasCauseInstanceOf(DecodeException.class);
  }
}
