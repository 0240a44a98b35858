package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.mistake;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Dto;
import io.codecbind.RecordCodec;
import io.codecbind.Sensitive;
import io.codecbind.Struct;
import io.codecbind.StructCodec;
import io.codecbind.Violation;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

class StructsTest {
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Pet(
      @Size(max = 3) String petName,
      @WithDefault("cat") String species,
      Optional<@Min(1) Integer> age,
      @ValidatorTest.NotRoot @Sensitive String keeper,
      int minKg,
      int maxKg) {
    static final RecordCodec<Pet> CODEC =
        Codecs.record(Pet.class)
            .field(Pet::species, Codecs.string().transform(String::strip).withDefault("cat"))
            .crossValidate(Pet::minKg, Pet::maxKg, (min, max) -> min <= max, "Too light")
            .crossValidate(
                pet ->
                    pet.petName().equals(pet.keeper())
                        ? List.of(Violation.at("keeper", "Is the pet"))
                        : List.of());
  }

  record Shelter(@Size(min = 2) String town, List<Summary> pets) {}

  @Dto(from = {Pet.class, Shelter.class})
  record Summary(
      @Size(min = 2) String petName,
      String species,
      Optional<String> keeper,
      Optional<Integer> minKg,
      int maxKg,
      int age,
      String town,
      boolean own) {}

  private static final StructCodec PETS = Pet.CODEC.toStruct();

  private static Struct struct(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    IntStream.range(0, entries.length / 2)
        .forEach(i -> map.put((String) entries[2 * i], entries[2 * i + 1]));
    return Struct.of(map);
  }

  private static JsonNode schema(Codec<?> codec) {
    return JsonSchemas.ofInput(codec, Dialect.DRAFT_2020_12);
  }

  @Test
  void aStructIsDeclaredByNameAndKeepsItsOrder() {
    StructCodec codec =
        Codecs.struct().extend("z", Codecs.integer()).extend("a", Email.CODEC.nullable());
    both(codec, "{'z':1,'a':null}", struct("z", 1, "a", null));
    Struct decoded = value(codec, "{'a':null,'z':1}");
    assertThatThrownBy(() -> decoded.put("other", 1))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(decoded::clear).isInstanceOf(UnsupportedOperationException.class);
    assertThat(decoded.keySet()).containsExactly("z", "a");
    assertThat(decoded.get("z", Integer.class)).isEqualTo(1);
    faults(codec.strict(), "{'a':'x','b':1}", "a INVALID_EMAIL", "b UNKNOWN_FIELD", "z REQUIRED");
  }

  @Test
  void rulesFollowWhileAllTheirFieldsDo() {
    String json = "{'pet_name':'Rex','keeper':'Rex','min_kg':1,'max_kg':2}";
    faults(PETS, json, "keeper CROSS_FIELD");
    faults(
        PETS.renameKey("keeper", "who").extend("extra", Codecs.bool().optional()),
        json,
        "keeper CROSS_FIELD");
    assertThat(value(PETS.omit("age"), json)).containsEntry("species", "cat");
    faults(
        PETS.pick("keeper", "minKg", "maxKg"),
        "{'keeper':'root','min_kg':2,'max_kg':1}",
        "keeper NOT_ROOT",
        "max_kg CROSS_FIELD");
    both(PETS.pick("maxKg"), "{'max_kg':1}", struct("maxKg", 1));
  }

  @Test
  void partialAndComplete() {
    both(PETS.partial(), "{'age':null,'max_kg':1}", struct("age", Optional.empty(), "maxKg", 1));
    faults(
        PETS.partial(),
        "{'pet_name':null,'min_kg':2,'max_kg':1}",
        "pet_name REQUIRED",
        "max_kg CROSS_FIELD");
    both(
        PETS.pick("species", "minKg", "maxKg").partialOptional(),
        "{'min_kg':2}",
        struct("species", Optional.empty(), "minKg", Optional.of(2), "maxKg", Optional.empty()));
    faults(
        PETS.partialOptional(),
        "{'keeper':'root','min_kg':2,'max_kg':1}",
        "keeper NOT_ROOT",
        "max_kg CROSS_FIELD");
    StructCodec complete = PETS.pick("species", "age").partial().complete();
    both(complete, "{'species':'dog','age':1}", struct("species", "dog", "age", 1));
    faults(complete, "{'age':0}", "age TOO_SMALL", "species REQUIRED");
    assertThat(schema(PETS.partial()).toString()).doesNotContain("required", "default");
    assertThat(schema(complete).get("required")).hasSize(2);
  }

  @Test
  void anIntersectionSatisfiesBothSides() {
    StructCodec codec =
        PETS.pick("petName")
            .intersect(
                Codecs.struct()
                    .extend("petName", Codecs.string().minLength(2))
                    .extend("id", Codecs.integer()));
    both(codec, "{'pet_name':'Rex','id':1}", struct("petName", "Rex", "id", 1));
    faults(codec, "{'pet_name':'R','id':1}", "pet_name TOO_SHORT");
    assertThat(schema(codec).at("/properties/pet_name").propertyNames())
        .contains("minLength", "maxLength");
    mistake(
        codec.intersect(Codecs.struct().extend("id", Codecs.string())), "both sides declare id");
  }

  @Test
  void otherKeysHaveTheirOwnCodec() {
    StructCodec codec = PETS.pick("maxKg").otherKeys(Port.CODEC);
    both(codec, "{'max_kg':1,'http':80}", struct("maxKg", 1, "http", new Port(80)));
    faults(codec, "{'a':-1,'a':1,'max_kg':1}", "a INVALID_PORT", "a DUPLICATE_FIELD");
    faults(codec, "{'max_kg':1,'maxKg':2}", "root INVALID_VALUE");
    assertThat(schema(codec).at("/additionalProperties/maximum").asInt()).isEqualTo(65_535);
    assertThat(
            value(Patch.codec(codec), "{'http':null,'ssh':22}")
                .applyTo(struct("maxKg", 1, "http", new Port(80))))
        .isEqualTo(struct("maxKg", 1, "ssh", new Port(22)));
  }

  @Test
  void keysChangeAndWireNamesStay() {
    record Person(String firstName, String lastName, int zipCode) {}
    StructCodec wire =
        Codecs.struct()
            .extend("first_name", Codecs.string())
            .extend("Last-Name", Codecs.string())
            .extend("ZIP CODE", Codecs.integer());
    both(
        wire.camelCaseKeys().bind(Person.class),
        "{'first_name':'A','Last-Name':'B','ZIP CODE':1}",
        new Person("A", "B", 1));
    both(
        wire.pick("first_name").mapKeys(key -> "x" + key),
        "{'first_name':'A'}",
        struct("xfirst_name", "A"));
    assertThatThrownBy(() -> wire.bind(Person.class))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("[firstName, lastName, zipCode]");
    assertThatThrownBy(() -> wire.pick("nope"))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("nope");
    assertThatThrownBy(() -> wire.mapKeys(key -> "same")).isInstanceOf(DeclarationException.class);
    mistake(
        wire.camelCaseKeys().extend("zipCode", Codecs.string()).bind(Person.class),
        "Person.zipCode is a int");
  }

  @Test
  void aDtoTakesItsFieldsRulesFromOthers() {
    Codec<Summary> codec = Codecs.of(Summary.class);
    assertThat(
            value(
                codec,
                "{'pet_name':'Rex','species':' dog ','max_kg':1,'age':1,'town':'Ely','own':true}"))
        .isEqualTo(
            new Summary("Rex", "dog", Optional.empty(), Optional.empty(), 1, 1, "Ely", true));
    List<Violation> faults =
        faults(
            codec,
            "{'pet_name':'R','keeper':'root','min_kg':2,'max_kg':1,'town':'x'}",
            "pet_name TOO_SHORT",
            "town TOO_SHORT",
            "age REQUIRED",
            "own REQUIRED",
            "keeper NOT_ROOT",
            "max_kg CROSS_FIELD");
    assertThat(faults.get(4).value()).isNull();
    faults(
        codec,
        "{'pet_name':'Rex','keeper':'Rex','min_kg':1,'max_kg':1,'age':1,'town':'Ely','own':true}",
        "keeper CROSS_FIELD");
    assertThat(schema(codec).at("/properties/species/default").asString()).isEqualTo("cat");
    faults(
        Codecs.of(Shelter.class),
        "{'town':'Ely','pets':[{'pet_name':'Rexy','max_kg':1,'age':1,'town':'Ely','own':true}]}",
        "pets[0].pet_name TOO_LONG");
  }
}
