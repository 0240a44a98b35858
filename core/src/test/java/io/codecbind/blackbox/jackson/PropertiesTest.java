package io.codecbind.blackbox.jackson;

import static io.codecbind.blackbox.jackson.Json.faults;
import static io.codecbind.blackbox.jackson.Json.json;
import static io.codecbind.blackbox.jackson.Json.value;
import static io.codecbind.blackbox.jackson.Json.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.openapitools.jackson.nullable.JsonNullable;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.introspect.DefaultAccessorNamingStrategy;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.dataformat.xml.XmlMapper;
import tools.jackson.dataformat.xml.annotation.JacksonXmlElementWrapper;
import tools.jackson.dataformat.xml.annotation.JacksonXmlProperty;

/** A class has the properties that Jackson finds in it, and keeps the values that Jackson keeps. */
class PropertiesTest {
  private static final Mappers PLAIN = Mappers.of(builder -> builder);

  @Dto
  public static class Legacy {
    private String OrderId;

    public String getOrderId() {
      return OrderId;
    }

    public void setOrderId(String id) {
      OrderId = id;
    }
  }

  @Test
  void aFieldThatStartsWithACapitalIsReadUnderBothOfItsNames() {
    Codec<Legacy> codec = Codecs.of(Legacy.class);
    for (String sent : List.of("{'OrderId':'7'}", "{'orderId':'7'}")) {
      Legacy read = value(codec, sent);
      assertThat(read.getOrderId()).isEqualTo("7");
      assertThat(codec.encode(read)).isEqualTo(PLAIN.stock().writeValueAsString(read));
    }
  }

  @Dto
  public static class Tagged {
    public String name;
    private String eTag;

    public String geteTag() {
      return eTag;
    }

    public void seteTag(String eTag) {
      this.eTag = eTag;
    }
  }

  @Test
  void anAccessorWithALowerCaseLetterIsAPropertyIfTheMapperSaysSo() {
    Mappers older =
        Mappers.of(
            builder ->
                builder.accessorNaming(
                    new DefaultAccessorNamingStrategy.Provider()
                        .withFirstCharAcceptance(true, true)));
    String sent = "{'name':'a','eTag':'x'}";
    assertThat(older.stock().readValue(json(sent), Tagged.class).geteTag()).isEqualTo("x");
    Codec<Tagged> codec = older.codecbind().codec(Tagged.class);
    assertThat(value(codec, sent).geteTag()).isEqualTo("x");
    // Format version 2 did not write the property.
    assertThat(value(codec, "{'name':'a'}").name).isEqualTo("a");
  }

  @Dto
  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
  public static class Switch {
    private boolean isOn;

    public boolean isOn() {
      return isOn;
    }

    public void setOn(boolean on) {
      isOn = on;
    }
  }

  @Dto
  public static class Answer {
    private String isOpen;

    public String getOpen() {
      return isOpen;
    }
  }

  @Test
  void aFieldThatStartsWithIsOpensUnderEitherName() {
    assertThat(value(Codecs.of(Switch.class), "{'on':true}").isOn()).isTrue();
    assertThat(value(Codecs.of(Switch.class), "{'isOn':true}").isOn()).isTrue();
    assertThat(value(Codecs.of(Answer.class), "{'open':'yes'}").getOpen()).isEqualTo("yes");
  }

  @Dto
  public static class Pet {
    @Schema(requiredMode = Schema.RequiredMode.NOT_REQUIRED)
    public JsonNullable<String> nick = JsonNullable.undefined();

    public JsonNullable<String> kind = JsonNullable.of("cat");
  }

  @Test
  void aJsonNullableTellsNullFromAbsent() {
    Codec<Pet> codec = PLAIN.codecbind().codec(Pet.class);
    assertThat(value(codec, "{'nick':null}").nick).isEqualTo(JsonNullable.of(null));
    assertThat(value(codec, "{}").nick).isEqualTo(JsonNullable.undefined());
    assertThat(value(codec, "{}").kind).isEqualTo(JsonNullable.of("cat"));
  }

  @Dto(required = Dto.Required.CONSTRAINED)
  record Count(OptionalInt most) {}

  @Test
  void anOptionalIntIsNeverNull() {
    for (String sent : List.of("{}", "{'most':null}", "{'most':3}")) {
      assertThat(value(Codecs.of(Count.class), sent))
          .isEqualTo(PLAIN.stock().readValue(json(sent), Count.class));
    }
  }

  @Dto
  public static class Stock {
    public String name = "bolt";

    @Min(1)
    public int count = 1;
  }

  public static class Shelf {
    @JsonMerge public Stock stock = new Stock();
  }

  @Test
  void anUpdateKeepsWhatWasNotSent() {
    Stock stored = new Stock();
    stored.name = "nut";
    JsonMapper mapper = PLAIN.withCodecs();
    assertThat(mapper.readerForUpdating(stored).<Stock>readValue(json("{'count':3}")))
        .isSameAs(stored);
    assertThat(List.of(stored.name, stored.count)).containsExactly("nut", 3);
    assertThat(mapper.updateValue(stored, Map.of("count", 4)).name).isEqualTo("nut");
    Shelf shelf = new Shelf();
    shelf.stock = stored;
    mapper.readerForUpdating(shelf).readValue(json("{'stock':{'count':5}}"));
    assertThat(List.of(shelf.stock.name, shelf.stock.count)).containsExactly("nut", 5);
    assertThatThrownBy(() -> mapper.readerForUpdating(stored).readValue(json("{'count':0}")))
        .hasMessageContaining("count");
    // It was invalid before, but the sender has made it worse.
    assertThatThrownBy(() -> mapper.readerForUpdating(stored).readValue(json("{'count':-1}")))
        .hasMessageContaining("count");
  }

  @Dto
  public record Line(@Min(1) int count) {}

  @Dto
  public record Page<T>(List<T> items) {}

  @Dto
  public record Lines<T extends Line>(List<T> items) {}

  @Dto
  record Report(Lines<?> lines) {}

  @Dto
  record Batch<T extends Line, L extends List<T>>(L lines) {}

  @Dto
  record Job(Batch<?, ?> batch) {}

  @Test
  void aWildcardHasTheBoundOfItsVariable() {
    Codec<Report> codec = Codecs.of(Report.class);
    assertThat(value(codec, "{'lines':{'items':[{'count':1}]}}").lines().items().get(0))
        .isEqualTo(new Line(1));
    faults(codec, "{'lines':{'items':[{'count':0}]}}", "lines.items[0].count TOO_SMALL");
    faults(
        Codecs.of(Job.class),
        "{'batch':{'lines':[{'count':0}]}}",
        "batch.lines[0].count TOO_SMALL");
    String job = "{'batch':{'lines':[{'count':1}]}}";
    written(Codecs.of(Job.class).encode(value(Codecs.of(Job.class), job)), job);
  }

  @Test
  void underDefaultTypingEntriesOpenWhoeverWroteThem() {
    Mappers typed =
        Mappers.of(
            builder ->
                builder.activateDefaultTyping(
                    BasicPolymorphicTypeValidator.builder()
                        .allowIfSubType("io.codecbind.")
                        .allowIfSubType("java.util.")
                        .build(),
                    DefaultTyping.NON_FINAL_AND_RECORDS,
                    JsonTypeInfo.As.PROPERTY));
    Page<Line> page = new Page<>(new ArrayList<>(List.of(new Line(2))));
    for (JsonMapper writer : List.of(typed.stock(), typed.withCodecs())) {
      assertThat(typed.withCodecs().readValue(writer.writeValueAsString(page), Object.class))
          .isEqualTo(page);
    }
  }

  @Dto
  record Event(Instant at) {}

  @Test
  void aTimestampInMillisecondsIsReadAsItWasWritten() {
    JsonMapper mapper =
        Mappers.of(
                builder ->
                    builder
                        .enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
                        .disable(DateTimeFeature.WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS))
            .withCodecs();
    Event event = new Event(Instant.ofEpochMilli(1_900_000_000_123L));
    written(mapper.writeValueAsString(event), "{'at':1900000000123}");
    assertThat(mapper.readValue(mapper.writeValueAsString(event), Event.class)).isEqualTo(event);
  }

  @Dto
  public record Route(@JacksonXmlProperty(isAttribute = true) int id, List<String> stops) {}

  @Dto
  static class Bare {
    @JacksonXmlElementWrapper(useWrapping = false)
    public List<String> tag;
  }

  @Test
  void xmlHasAttributesAndLists() {
    XmlMapper stock = new XmlMapper();
    XmlMapper mapper =
        XmlMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();
    for (List<String> stops : List.of(List.of("a"), List.of("a", "b"))) {
      Route route = new Route(7, stops);
      assertThat(mapper.readValue(stock.writeValueAsString(route), Route.class)).isEqualTo(route);
      assertThat(mapper.writeValueAsString(route)).isEqualTo(stock.writeValueAsString(route));
      Bare bare = new Bare();
      bare.tag = stops;
      assertThat(mapper.readValue(stock.writeValueAsString(bare), Bare.class).tag).isEqualTo(stops);
    }
  }

  @Dto
  record Visit(@Nullable LocalDate day, @Nullable DayOfWeek weekday) {}

  @Test
  void xmlMayHaveBlanksAroundADateOrAConstant() {
    XmlMapper mapper =
        XmlMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();
    for (String xml :
        List.of(
            "<v><day/><weekday/></v>",
            "<v><day> 2030-01-02 </day><weekday> MONDAY </weekday></v>")) {
      assertThat(mapper.readValue(xml, Visit.class))
          .isEqualTo(new XmlMapper().readValue(xml, Visit.class));
    }
  }

  record Account(@Size(max = 3) String name, @Size(max = 3) String hash) {}

  interface HideHash {
    @JsonIgnore
    String hash();
  }

  @Dto(from = Account.class)
  record Signup(String name, String hash) {}

  @Test
  void aFieldThatAMixInHidesStillLendsItsRules() {
    Codecbind codecbind =
        Mappers.of(builder -> builder.addMixIn(Account.class, HideHash.class)).codecbind();
    faults(codecbind.codec(Signup.class), "{'name':'a','hash':'long'}", "hash TOO_LONG");
  }

  @Dto
  public static class Closed {
    public String name;
    @JsonIgnore public String hash;
  }

  @Test
  void anIgnoredKeyIsNoUnknownKeyToAMapperThatRefusesThose() {
    Mappers failing =
        Mappers.of(builder -> builder.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
    Codec<Closed> codec = failing.codecbind().codec(Closed.class);
    String sent = "{'name':'a','hash':'x'}";
    assertThat(failing.stock().readValue(json(sent), Closed.class).hash).isNull();
    assertThat(value(codec, sent).hash).isNull();
    faults(codec, "{'name':'a','other':1}", "other UNKNOWN_FIELD");
  }
}
