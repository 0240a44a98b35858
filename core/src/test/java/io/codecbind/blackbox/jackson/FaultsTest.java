package io.codecbind.blackbox.jackson;

import static io.codecbind.blackbox.jackson.Json.faults;
import static io.codecbind.blackbox.jackson.Json.json;
import static io.codecbind.blackbox.jackson.Json.value;
import static io.codecbind.blackbox.jackson.Json.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.patch.Patch;
import io.codecbind.types.Email;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.openapitools.jackson.nullable.JsonNullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.jsontype.NamedType;

/** What is compiled reports all faults, and what is bridged reports one, with its path. */
class FaultsTest {
  record Place(@NotBlank String city, int zip) {}

  @Dto
  record Shop(
      String name,
      @JsonUnwrapped Place place,
      @JsonUnwrapped(prefix = "to_") @Nullable Place target) {}

  @Test
  void unwrappedFieldsHaveTheirOwnPaths() {
    faults(
        Codecs.of(Shop.class),
        "{'city':' ','zip':'x','to_zip':1,'to_zip':2}",
        "city BLANK",
        "zip INVALID_TYPE",
        "to_zip DUPLICATE_FIELD",
        "to_city REQUIRED",
        "name REQUIRED");
    assertThat(value(Codecs.of(Shop.class), "{'name':'a','city':'b','zip':1}").target()).isNull();
  }

  @Test
  void unwrappedFieldsArePatched() {
    Codec<Patch<Shop>> patches = Codecs.of(new TypeReference<Patch<Shop>>() {});
    assertThat(value(patches, "{'zip':2}").applyTo(new Shop("a", new Place("b", 1), null)))
        .isEqualTo(new Shop("a", new Place("b", 2), null));
    faults(patches, "{'city':' ','zip':'x'}", "city BLANK", "zip INVALID_TYPE");
  }

  @Test
  void otherKeysAreCheckedAndPatched() {
    faults(
        Codecs.of(Corpus.OpenClass.class),
        "{'a':'x','b':1.5}",
        "a INVALID_TYPE",
        "b INVALID_INTEGER",
        "name REQUIRED");
    Corpus.OpenClass old = value(Codecs.of(Corpus.OpenClass.class), "{'name':'n','a':1,'b':2}");
    Corpus.OpenClass patched =
        value(Codecs.of(new TypeReference<Patch<Corpus.OpenClass>>() {}), "{'a':null,'c':3}")
            .applyTo(old);
    assertThat(patched.rest()).isEqualTo(Map.of("b", 2, "c", 3));
    assertThat(old.rest()).isEqualTo(Map.of("a", 1, "b", 2));
  }

  @Test
  void aBuilderIsGivenOnlyValidValues() {
    faults(Codecs.of(Corpus.Built.class), "{'size':'x'}", "size INVALID_TYPE", "name REQUIRED");
    Corpus.Built patched =
        value(Codecs.of(new TypeReference<Patch<Corpus.Built>>() {}), "{'name':'b'}")
            .applyTo(value(Codecs.of(Corpus.Built.class), "{'name':'a','size':3}"));
    assertThat(patched.getName() + patched.getSize()).isEqualTo("b3");
  }

  @Test
  void theJdksTypesAreReadStrictly() {
    faults(
        Codecs.of(Corpus.Formats.class),
        "{'at':'2030-13-45 00:00:00','day':'31.01.2030','zoned':'x','id':'1.5','ids':['x'],'sum':'1e999999999'}",
        "at INVALID_DATETIME",
        "zoned INVALID_DATETIME",
        "id INVALID_INTEGER",
        "ids[0] INVALID_TYPE",
        "sum TOO_BIG");
    faults(
        Codecs.of(Corpus.Jdk.class),
        "{'locale':'not a tag','currency':'EURO','open':['MON','MON'],'hours':{'SUN':1},'sorted':[1],'list':[],'queue':[null],'map':{},'tree':{}}",
        "locale INVALID_FORMAT",
        "currency INVALID_VALUE",
        "open[1] DUPLICATE_ITEM",
        "hours.SUN INVALID_ENUM",
        "sorted[0] INVALID_TYPE",
        "queue[0] REQUIRED");
  }

  @Test
  void aJsonNullableTellsLeftOutFromNull() {
    record Change(@Size(max = 2) JsonNullable<String> nick) {}
    Codec<Change> codec = Codecs.of(Change.class);
    for (String json : List.of("{}", "{'nick':null}", "{'nick':'ab'}")) {
      written(codec.encode(value(codec, json)), json);
    }
    faults(codec, "{'nick':'abc'}", "nick TOO_LONG");
  }

  @Test
  void variantsAreChosenAndThenChecked() {
    faults(Codecs.of(Corpus.Deduced.class), "{'iban':1}", "iban INVALID_TYPE", "cents REQUIRED");
    faults(Codecs.of(Corpus.Deduced.class), "{'cents':1}", "root INVALID_VALUE");
    faults(Codecs.of(Corpus.Switch.class), "{'On':{}}", "On.level REQUIRED");
    faults(Codecs.of(Corpus.Switch.class), "{'Dim':{}}", "root INVALID_VALUE");
    faults(Codecs.of(Corpus.Animal.class), "{}", "name REQUIRED");
    faults(Codecs.of(Corpus.Listing.class), "['Pair',{'left':'x'}]", "left INVALID_TYPE");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "t")
  interface Plugin {}

  record Mail(Email to) implements Plugin {}

  @Test
  void subtypesMayBeRegisteredOnTheMapper() {
    Codec<Plugin> codec =
        Mappers.of(builder -> builder.registerSubtypes(new NamedType(Mail.class, "mail")))
            .codecbind()
            .codec(Plugin.class);
    written(
        codec.encode(value(codec, "{'t':'mail','to':'a@b.example'}")),
        "{'t':'mail','to':'a@b.example'}");
    faults(codec, "{'t':'sms'}", "t INVALID_ENUM");
  }

  @JsonDeserialize(using = MoneyReader.class)
  record Money(@Min(1) int cents, String note) {}

  static final class MoneyReader extends ValueDeserializer<Money> {
    @Override
    public Money deserialize(JsonParser in, DeserializationContext context) {
      String text = context.readTree(in).asString();
      if (text.equals("?")) {
        throw new IllegalStateException("inner detail");
      }
      return new Money(Integer.parseInt(text), null);
    }
  }

  @Dto
  record Bill(@Size(max = 3) List<Money> lines, Money password, int count) {}

  @Test
  void aBridgedValueHasOneFaultAndThenItsConstraints() {
    assertThat(
            faults(
                Codecs.of(Bill.class),
                "{'lines':['1','x'],'password':'?','count':'x'}",
                "lines[1] INVALID_VALUE",
                "password INVALID_VALUE",
                "count INVALID_TYPE"))
        .allSatisfy(
            fault ->
                assertThat(fault.message() + fault.expected())
                    .doesNotContain("inner detail", "Exception", "Money"))
        .element(1)
        .satisfies(fault -> assertThat(fault.value()).isNull());
    faults(
        Codecs.of(Bill.class),
        "{'lines':['1','0'],'password':'1','count':1}",
        "lines[1].cents TOO_SMALL");
    faults(
        Codecs.of(Bill.class),
        "{'lines':['1','1','1','1'],'password':'1','count':1}",
        "lines TOO_LONG");
  }

  @Test
  void aBridgedClassIsPatchedByItsFields() {
    Codec<Patch<Money>> patches = Codecs.of(new TypeReference<Patch<Money>>() {});
    assertThat(value(patches, "{'cents':2}").applyTo(new Money(1, "a")))
        .isEqualTo(new Money(2, "a"));
    faults(patches, "{'cents':0}", "cents TOO_SMALL");
  }

  static class Places extends ArrayList<Place> {}

  static class Bag {
    private final Map<String, @NotBlank String> rest = new HashMap<>();

    @JsonAnySetter
    void put(String key, String value) {
      rest.put(key, value);
    }
  }

  record Odd(
      Places places,
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
          @JsonSubTypes(@JsonSubTypes.Type(value = Place.class, name = "place"))
          Object any,
      Bag bag,
      @Nullable Runnable task) {}

  @Test
  void constraintsReachAllThatJacksonHasBuilt() {
    faults(
        Codecs.of(Odd.class),
        "{'places':[{'city':'','zip':1}],'any':{'@type':'place','city':'','zip':1},'bag':{'a':''},'task':{}}",
        "places[0].city BLANK",
        "any.city BLANK",
        "bag.rest.a BLANK",
        "task INVALID_VALUE");
  }

  @Test
  void limitsHoldAcrossABridge() {
    faults(
        Codecbind.builder().maxDepth(3).build().codec(Bill.class),
        "{'password':[[[[1]]]]}",
        "root TOO_DEEP");
  }

  @Dto
  static class Tree {
    @NotBlank public String name;
    @JsonManagedReference public List<@Valid Leaf> leaves;
  }

  static class Leaf {
    @Min(1)
    @JsonProperty("px")
    public int size;

    @JsonBackReference public Tree tree;
  }

  @Test
  void aBridgedTypeKeepsItsRulesInAMapper() {
    faults(
        Codecs.of(Tree.class),
        "{'name':' ','leaves':[{'px':0}]}",
        "leaves[0].px TOO_SMALL",
        "name BLANK");
    faults(
        Codecs.of(Tree.class), "{'name':'a','leaves':[{'px':[]}]}", "leaves[0].px INVALID_VALUE");
    assertThatThrownBy(
            () ->
                Mappers.of(builder -> builder)
                    .withCodecs()
                    .readValue(json("{'name':' '}"), Tree.class))
        .hasCauseInstanceOf(DecodeException.class);
  }

  @Test
  void aMappersFeaturesApply() {
    record Door(Corpus.Speed speed) {}
    Codec<Door> codec =
        Mappers.of(
                builder ->
                    builder
                        .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
                        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                        .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES))
            .codecbind()
            .codec(Door.class);
    assertThat(value(codec, "{'SPEED':'warp'}").speed()).isEqualTo(Corpus.Speed.NOT_AT_ALL);
    faults(codec, "{'speed':'veryFast','other':1}", "other UNKNOWN_FIELD");
    faults(Codecs.of(Door.class), "{'speed':'warp'}", "speed INVALID_ENUM");
  }

  @Test
  void aNullMayBeRefusedWhereLeavingOutIsNot() {
    record Note(@JsonSetter(nulls = Nulls.FAIL) @Nullable String text) {}
    faults(Codecs.of(Note.class), "{'text':null}", "text REQUIRED");
    faults(Codecs.of(Note.class), "{}");
  }
}
