package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.Violation;
import io.codecbind.types.Port;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Year;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;

class UnionsTest {
  @Dto
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Group.class, name = "group"))
  sealed interface Shape {}

  sealed interface Round extends Shape {}

  @JsonTypeName("circle")
  record Circle(BigDecimal radius) implements Round {}

  @JsonTypeName("label")
  record Label(String kind, String text) implements Shape {}

  record Group(List<Shape> shapes) implements Shape {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
  sealed interface Reply<T> {}

  record Found<T>(T value) implements Reply<T> {}

  record Missing<T>() implements Reply<T> {}

  sealed interface Pet {
    Codec<Pet> CODEC =
        Codecs.taggedUnion(
            "is", Map.of("cat", Codecs.of(Cat.class), "dog", Codecs.record(Dog.class).strict()));
  }

  record Cat(int lives) implements Pet {}

  record Dog(String name) implements Pet {}

  private static final Codec<Shape> SHAPES = Codecs.of(Shape.class);

  @Test
  void theTagIsWrittenFirstAndOnce() {
    both(
        SHAPES,
        "{'kind':'group','shapes':[{'kind':'circle','radius':1.50},{'kind':'label','text':'a'}]}",
        new Group(List.of(new Circle(new BigDecimal("1.50")), new Label("label", "a"))));
  }

  @Test
  void aLateTagIsJudgedAsIfItCameFirst() {
    List<Violation> early =
        SHAPES
            .decode(
                json(
                    "{'kind':'group','shapes':[{'kind':'circle','radius':'x'},{'kind':'label'},7]}"))
            .violations();
    List<Violation> late =
        faults(
            SHAPES,
            "{'shapes':[{'radius':'x','kind':'circle'},{'kind':'label'},7],'kind':'group'}",
            "shapes[0].radius INVALID_TYPE",
            "shapes[1].text REQUIRED",
            "shapes[2] INVALID_TYPE");
    assertThat(late).isEqualTo(early);
    assertThat(value(SHAPES, "{'x':{'kind':'label'},'radius':0.10,'kind':'circle'}"))
        .isEqualTo(new Circle(new BigDecimal("0.10")));
  }

  @Test
  void aBadTagIsOneFaultAndReadingGoesOn() {
    faults(
        Codecs.list(SHAPES),
        "[{'kind':'blob','a':[{}]},{},{'a':1},{'kind':[1]},{'a':1,'kind':null},{'kind':'label','text':'','kind':'circle'}]",
        "[0].kind INVALID_ENUM",
        "[1].kind REQUIRED",
        "[2].kind REQUIRED",
        "[3].kind INVALID_TYPE",
        "[4].kind REQUIRED",
        "[5].kind DUPLICATE_FIELD");
  }

  @Test
  void aVariantKeepsItsTagWhenItStandsAlone() {
    both(Codecs.of(Circle.class), "{'kind':'circle','radius':1}", new Circle(BigDecimal.ONE));
  }

  @Test
  void typeArgumentsReachTheVariants() {
    Codec<Reply<Port>> codec = Codecs.of(new TypeReference<>() {});
    both(codec, "{'type':'Found','value':80}", new Found<>(new Port(80)));
    both(codec, "{'type':'Missing'}", new Missing<>());
    faults(codec, "{'type':'Found','value':-1}", "value INVALID_PORT");
  }

  @Test
  void aTaggedUnionCanBeDeclaredInCode() {
    both(Codecs.of(Pet.class), "{'is':'dog','name':'Rex'}", new Dog("Rex"));
    faults(Pet.CODEC, "{'name':'Rex','lives':9,'is':'dog'}", "lives UNKNOWN_FIELD");
  }

  @Test
  void anUntaggedUnionTakesTheFirstOptionThatAccepts() {
    Codec<Object> codec =
        Codecs.union(
            Codecs.literal("all"),
            Codecs.integer().min(1),
            Codecs.of(Cat.class),
            Codecs.of(Dog.class),
            Codecs.list(Codecs.date()),
            Codecs.list(Codecs.bool()));
    both(codec, "'all'", "all");
    both(codec, "{'name':'Rex'}", new Dog("Rex"));
    both(codec, "[true]", List.of(true));
    faults(codec, "0", "root TOO_SMALL");
    faults(codec, "['2030-02-30']", "[0] INVALID_DATE");
    assertThat(fault(codec, "true", "root INVALID_TYPE").expected())
        .isEqualTo("string or integer or array or object");
  }

  @Test
  void optionsBehindTransformsAreToldApartWhenWriting() {
    Codec<Object> codec =
        Codecs.union(
            Codecs.string().transform(Duration::parse, Duration::toString),
            Codecs.integer().transform(Year::of, Year::getValue));
    both(codec, "2030", Year.of(2030));
    both(codec, "'PT1S'", Duration.ofSeconds(1));
  }
}
