package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Violation;
import io.codecbind.WithDefault;
import io.codecbind.immutable.Records;
import io.codecbind.patch.Change;
import io.codecbind.patch.ListEdits;
import io.codecbind.patch.Patch;
import io.codecbind.types.Email;
import io.codecbind.types.Phone;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class PatchTest {
  record Owner(String name, Email email, Optional<Phone> phone) {}

  record Toy(String name, @WithDefault("1") @Max(9) int count) {}

  record Pet(
      @JsonProperty(access = JsonProperty.Access.READ_ONLY) long id,
      @JsonIgnore String cache,
      @JsonAlias("title") @Size(max = 8) String name,
      @Nullable String note,
      @WithDefault("cat") String species,
      Optional<Owner> owner,
      @Size(max = 4) List<Toy> toys,
      @Size(max = 2) Map<Integer, Toy> shelves,
      int minKg,
      int maxKg,
      String shout) {
    static final Codec<Pet> CODEC =
        Codecs.record(Pet.class)
            .field(Pet::shout, Codecs.string().pattern("[a-z]*").transform(text -> text + "!"))
            .crossValidate(
                Pet::minKg, Pet::maxKg, (min, max) -> min <= max, "Must not be below minKg");
  }

  record Box<T>(T items) {}

  private static final Owner OWNER =
      new Owner("Test", new Email("a@b.co"), Optional.of(new Phone("1234567")));
  private static final Pet REX =
      new Pet(
          7,
          "cached",
          "Rex",
          "shy",
          "dog",
          Optional.of(OWNER),
          List.of(new Toy("ball", 2)),
          Map.of(1, new Toy("rope", 3)),
          5,
          9,
          "woof!");
  private static final Codec<Patch<Pet>> PATCHES = Patch.codec(Pet.CODEC);

  private static Pet patched(String json) {
    return value(PATCHES, json).applyTo(REX);
  }

  private static <T> List<Violation> refused(Patch<T> patch, T value, String... expected) {
    DecodeException failure =
        org.assertj.core.api.Assertions.catchThrowableOfType(
            DecodeException.class, () -> patch.applyTo(value));
    assertThat(failure.violations())
        .map(violation -> violation.field() + " " + violation.code())
        .containsExactly(expected);
    assertThat(failure.blamesCaller()).isFalse();
    return failure.violations();
  }

  @Test
  void whatIsOmittedIgnoredOrReadOnlyIsKeptAndNotTransformedAgain() {
    assertThat(patched("{'id':1,'cache':'x','other':1}")).isEqualTo(REX);
    assertThat(patched("{'title':'Max','shout':'hi'}"))
        .isEqualTo(Records.of(REX).set(Pet::name, "Max").set(Pet::shout, "hi!").build());
  }

  @Test
  void nullClearsOnlyWhatMayBeEmptyAndNeverBringsADefault() {
    assertThat(patched("{'note':null,'owner':null}"))
        .extracting(Pet::note, Pet::owner)
        .containsExactly(null, Optional.empty());
    faults(
        PATCHES,
        "{'species':null,'name':'Max','title':'x','owner':{'email':'x'},'toys':{'0':{'count':10},'x':1},'shelves':{'a':null}}",
        "species REQUIRED",
        "name DUPLICATE_FIELD",
        "owner.email INVALID_EMAIL",
        "toys[0].count TOO_BIG",
        "toys.x INVALID_FORMAT",
        "shelves.a INVALID_TYPE");
    faults(PATCHES, "[]", "root INVALID_TYPE");
  }

  @Test
  void recordsMapsAndEditedElementsMerge() {
    Pet pet =
        patched(
            "{'owner':{'phone':null},'toys':{'0':{'name':'bone'},'-0':{'name':'new'}},'shelves':{'1':{'count':4},'2':{'name':'top'},'3':null}}");
    assertThat(pet.owner()).contains(new Owner("Test", new Email("a@b.co"), Optional.empty()));
    assertThat(pet.toys()).containsExactly(new Toy("bone", 2), new Toy("new", 1));
    assertThat(pet.shelves())
        .containsExactly(Map.entry(1, new Toy("rope", 4)), Map.entry(2, new Toy("top", 1)));
  }

  @Test
  void everyRuleIsCheckedOnTheResult() {
    refused(
        value(PATCHES, "{'minKg':10,'shelves':{'2':{'name':'a'},'3':{}}}"),
        REX,
        "shelves.3.name REQUIRED",
        "shelves TOO_LONG",
        "maxKg CROSS_FIELD");
    refused(
        value(PATCHES, "{'owner':{'name':'New'}}"),
        Records.with(REX, Pet::owner, Optional.empty()),
        "owner.email REQUIRED");
    assertThat(
            refused(
                    value(PATCHES, "{}"),
                    Records.with(REX, Pet::name, "far too long"),
                    "name TOO_LONG")
                .get(0)
                .value())
        .isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "['z']|z",
        "{'1':'X'}|aXc",
        "{'-1':'X'}|abX",
        "{'-10':'X'}|Xbc",
        "{'*':'X','1':'Y'}|XYX",
        "{'1':['X','Y']}|aXYc",
        "{'1':[],'9':[]}|ac",
        "{'1+':'X','1':'Y'}|aXYc",
        "{'0+':['X','Y']}|XYabc",
        "{'-0':'X','3':'Y'}|abcYX",
        "{'-1+':'X','3+':'Y'}|abXcY",
        "{'*':[]}|``"
      })
  void listsAreEditedByOriginalIndex(String edit, String result) {
    Codec<Patch<List<String>>> codec = Patch.codec(Codecs.list(Codecs.string()));
    assertThat(String.join("", value(codec, edit).applyTo(List.of("a", "b", "c"))))
        .isEqualTo(result);
  }

  @Test
  void gapsRepeatsAndListsOfLists() {
    Codec<Patch<Box<List<String>>>> strings = Codecs.of(new TypeReference<>() {});
    Box<List<String>> box = new Box<>(List.of("a", "b", "c"));
    refused(value(strings, "{'items':{'4':'X'}}"), box, "items[3] REQUIRED");
    refused(value(strings, "{'items':{'2':'X','-1':'Y'}}"), box, "items.-1 DUPLICATE_FIELD");
    refused(value(strings, "{'items':{'99999999999999999999':'X'}}"), box, "items TOO_BIG");
    assertThat(
            value(Patch.codec(Codecs.list(Codecs.string().nullable())), "{'2':'X'}")
                .applyTo(List.of("a")))
        .containsExactly("a", null, "X");
    assertThat(
            value(
                    Patch.codec(Codecs.list(Codecs.list(Codecs.string()))),
                    "{'0':[['X']],'1':{'-0':'Y'}}")
                .applyTo(List.of(List.of("a"), List.of("b"))))
        .containsExactly(List.of("X"), List.of("b", "Y"));
  }

  @Test
  void aUnionMergesWithinAVariantAndSwitchesByItsTag() {
    Codec<Patch<Shop.Payment>> codec = Patch.codec(Codecs.of(Shop.Payment.class));
    Shop.Card card = new Shop.Card("4242", (byte) 1);
    assertThat(value(codec, "{'month':2}").applyTo(card))
        .isEqualTo(new Shop.Card("4242", (byte) 2));
    assertThat(
            value(codec, "{'kind':'card','last4':'1111','month':3}")
                .applyTo(new Shop.Split(List.of(card))))
        .isEqualTo(new Shop.Card("1111", (byte) 3));
    refused(value(codec, "{'kind':'split'}"), card, "parts REQUIRED");
    refused(value(codec, "{'month':13}"), card, "month TOO_BIG");
    faults(codec, "{'kind':'cash'}", "kind INVALID_ENUM");
  }

  @Test
  void aPatchTellsWhatWasSent() {
    Patch<Pet> patch = value(PATCHES, "{'name':'Max','note':null,'owner':{'name':'New'}}");
    assertThat(patch.get(Pet::name)).isEqualTo(new Change.Replaced<>("Max"));
    assertThat(patch.get(Pet::note)).isEqualTo(new Change.Cleared<>());
    assertThat(patch.get(Pet::species)).isEqualTo(new Change.Omitted<>());
    assertThat(
            patch.get(Pet::owner) instanceof Change.Merged<Optional<Owner>> merged
                ? merged.patch().applyTo(Optional.of(OWNER)).orElseThrow().name()
                : "")
        .isEqualTo("New");
    assertThat(patch).hasToString("Patch<Pet>");
  }

  @Test
  void aClientBuildsAPatchThatIsWrittenUnderItsMappersNames() {
    Owner bare = new Owner("New", new Email("c@d.co"), Optional.empty());
    Patch<Pet> patch =
        Patch.of(Pet.class)
            .set(Pet::maxKg, 20)
            .set(Pet::note, null)
            .set(Pet::owner, Optional.of(bare))
            .edit(Pet::toys, Map.of("0", List.<Toy>of()));
    String json =
        "{'maxKg':20,'note':null,'owner':{'name':'New','email':'c@d.co','phone':null},'toys':{'0':[]}}";
    both(PATCHES, json, patch);
    assertThat(patch.applyTo(REX))
        .extracting(Pet::owner, Pet::toys)
        .containsExactly(Optional.of(bare), List.of());
    JsonMapper snake =
        JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .addModule(Codecbind.builder().build().jacksonModule())
            .build();
    assertThat(snake.writeValueAsString(patch)).isEqualTo(json(json.replace("maxKg", "max_kg")));
  }

  @Test
  void listEditsStandAlone() {
    List<String> list = List.of("a", "b");
    assertThat(ListEdits.apply(list, Map.of("0", List.of("X"), "3", List.of("Y")), String::concat))
        .containsExactly("aX", "b", null, "Y");
    assertThat(ListEdits.apply(list, Map.of("1", List.of("b")))).isSameAs(list);
    assertThatThrownBy(() -> ListEdits.apply(list, Map.of("first", List.of())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not a list edit");
    assertThat(Stream.of(Map.of("1+", 1, "*", 2), Map.of("a", 1), list).map(ListEdits::isEdit))
        .containsExactly(true, false, false);
  }
}
