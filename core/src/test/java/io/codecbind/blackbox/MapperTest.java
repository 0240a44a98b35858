package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.json.JsonMapper;

class MapperTest {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();

  @Dto
  record Contact(Email mainEmail, Optional<Port> port, @Nullable String note) {}

  @Dto
  record Box<T>(T content) {}

  record Place(String cityName) {}

  record Ordinary(
      Contact contact,
      Map<Port, Email> byPort,
      List<UnionsTest.Shape> shapes,
      UnionsTest.Pet pet) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes(@JsonSubTypes.Type(value = Created.class, name = "created"))
  interface Event {}

  @Dto
  record Created(Port port) implements Event {}

  record Envelope(
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
          @JsonSubTypes(@JsonSubTypes.Type(value = Contact.class, name = "contact"))
          Record payload) {}

  /** Stands for a library's class. */
  static final class Amount {
    final long cents;

    @JsonCreator
    Amount(long cents) {
      this.cents = cents;
    }

    @JsonValue
    long cents() {
      return cents;
    }
  }

  private static final Contact CONTACT = new Contact(new Email("a@b.co"), Optional.empty(), null);

  @Test
  void codecBackedTypesWorkInsideOrdinaryBeans() {
    Ordinary bean =
        new Ordinary(
            CONTACT,
            Map.of(new Port(80), new Email("c@d.co")),
            List.of(new UnionsTest.Circle(BigDecimal.ONE)),
            new UnionsTest.Cat(9));
    String json =
        json(
            "{'contact':{'mainEmail':'a@b.co','note':null},'byPort':{'80':'c@d.co'},'shapes':[{'kind':'circle','radius':1}],'pet':{'is':'cat','lives':9}}");
    assertThat(MAPPER.writeValueAsString(bean)).isEqualTo(json);
    assertThat(MAPPER.readValue(json, Ordinary.class)).isEqualTo(bean);
    assertThat(MAPPER.convertValue(MAPPER.valueToTree(bean), Ordinary.class)).isEqualTo(bean);
  }

  @Test
  void aFailureIsJacksonsExceptionCausedByOurs() {
    assertThatThrownBy(
            () ->
                MAPPER.readValue(
                    json("{'contact':{'mainEmail':'marker','port':2.5}}"), Ordinary.class))
        .isInstanceOf(MismatchedInputException.class)
        .hasMessageNotContaining("marker")
        .cause()
        .hasMessage("Validation failed: mainEmail INVALID_EMAIL, port INVALID_INTEGER");
    assertThatThrownBy(() -> MAPPER.readValue("{\"mainEmail\":", Contact.class))
        .isInstanceOf(StreamReadException.class);
  }

  @Test
  void anErasedTypeArgumentIsWrittenByItsRunTimeClass() {
    assertThat(
            MAPPER.writeValueAsString(
                new Box<>(
                    List.of(
                        new Place("Oslo"),
                        new Port(1),
                        LocalDate.of(2030, 1, 31),
                        ZoneId.of("Europe/Oslo"),
                        new Amount(5)))))
        .isEqualTo(json("{'content':[{'cityName':'Oslo'},1,'2030-01-31','Europe/Oslo',5]}"));
  }

  @Test
  void jacksonsOwnPolymorphismStillWorks() {
    String event = json("{'type':'created','port':1}");
    assertThat(MAPPER.writerFor(Event.class).writeValueAsString(new Created(new Port(1))))
        .isEqualTo(event);
    assertThat(MAPPER.readValue(event, Event.class)).isEqualTo(new Created(new Port(1)));
    String envelope = json("{'payload':{'type':'contact','mainEmail':'a@b.co','note':null}}");
    assertThat(MAPPER.writeValueAsString(new Envelope(CONTACT))).isEqualTo(envelope);
    assertThat(MAPPER.readValue(envelope, Envelope.class)).isEqualTo(new Envelope(CONTACT));
  }

  @Test
  void eachMappersNamingAndInclusionApply() {
    JsonMapper snake =
        MAPPER
            .rebuild()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .changeDefaultPropertyInclusion(
                inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();
    assertThat(snake.writeValueAsString(CONTACT)).isEqualTo(json("{'main_email':'a@b.co'}"));
    assertThat(MAPPER.writeValueAsString(CONTACT)).contains("mainEmail");
    faults(
        Codecbind.builder().mapper(snake).build().codec(Contact.class),
        "{}",
        "main_email REQUIRED");
  }

  @Test
  void aTypeWithItsOwnDeserializerCanBeBridged() {
    record Bill(Amount total, Email to) {}
    Codecbind codecbind =
        Codecbind.builder()
            .provider(type -> type == Amount.class ? Codecs.jackson(Amount.class) : null)
            .build();
    assertThat(
            codecbind
                .codec(Bill.class)
                .encode(value(codecbind.codec(Bill.class), "{'total':5,'to':'a@b.co'}")))
        .isEqualTo(json("{'total':5,'to':'a@b.co'}"));
    faults(
        codecbind.codec(Bill.class),
        "{'total':{'a':[]},'to':'x'}",
        "total INVALID_VALUE",
        "to INVALID_EMAIL");
    assertThat(
            JsonMapper.builder()
                .addModule(codecbind.jacksonModule())
                .build()
                .readValue("7", Amount.class)
                .cents)
        .isEqualTo(7);
  }

  @Test
  void aProviderCanWrapTheCodecThatATypeWouldHave() {
    Codecbind codecbind =
        Codecbind.builder()
            .provider(
                type ->
                    type == Email.class
                        ? Codecs.string().transform(String::strip).pipe(Codecs.of(Email.class))
                        : null)
            .build();
    assertThat(value(codecbind.codec(Contact.class), "{'mainEmail':' a@b.co '}"))
        .isEqualTo(CONTACT);
  }

  @Test
  void aServiceProvidesCodecsEverywhere() {
    record Price(Currency currency) {}
    both(Codecs.of(Price.class), "{'currency':'EUR'}", new Price(Currency.getInstance("EUR")));
    faults(Codecs.of(Price.class), "{'currency':'euro'}", "currency INVALID_VALUE");
  }

  @Test
  void theAnnotationsOfTheHoldingPropertyApply() {
    record Holder(
        int id,
        @JsonUnwrapped(prefix = "c_") Contact flat,
        @JsonIgnoreProperties("note") Contact nested) {}
    Contact noted = new Contact(new Email("a@b.co"), Optional.empty(), "marker");
    String json = MAPPER.writeValueAsString(new Holder(1, CONTACT, noted));
    assertThat(json)
        .isEqualTo(
            json("{'id':1,'c_mainEmail':'a@b.co','c_note':null,'nested':{'mainEmail':'a@b.co'}}"));
    assertThat(MAPPER.readValue(json.replace("}}", ",\"note\":{\"a\":1}}}"), Holder.class))
        .isEqualTo(new Holder(1, CONTACT, CONTACT));
  }

  @Test
  void anEnvelopeOfVoidHoldsOnlyNull() {
    Codec<Box<Void>> codec = Codecs.of(new TypeReference<>() {});
    both(codec, "{'content':null}", new Box<>(null));
    faults(codec, "{'content':1}", "content INVALID_VALUE");
  }
}
