package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Conforms;
import io.codecbind.Dto;
import io.codecbind.Result;
import io.codecbind.Struct;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.pattern.Regex;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.types.Email;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The manual's examples that need no Spring. */
class CodecExamplesTest {

  record Reset(Email email, String password, String confirmPassword) {
    static final Codec<Reset> CODEC =
        Codecs.record(Reset.class)
            .field(Reset::email, Codecs.string().transform(String::strip).pipe(Email.CODEC))
            .crossValidate(
                Reset::password, Reset::confirmPassword, String::equals, "Passwords do not match");
  }

  private static final String RESET =
      "{\"email\":\"a@b.co\",\"password\":\"x\",\"confirmPassword\":\"x\"}";

  private static List<String> faults(Result<?> result) {
    return result.violations().stream()
        .map(violation -> violation.field() + " " + violation.code())
        .toList();
  }

  @Test
  void withoutSpring() {
    List<String> log = new ArrayList<>();
    for (String json : List.of(RESET.replace("a@", " a@"), RESET.replaceFirst("x", "y"))) {
      Result<Reset> result = Reset.CODEC.decode(json);
      if (result.isValid()) {
        log.add(Reset.CODEC.encode(result.value()));
      } else {
        result
            .violations()
            .forEach(violation -> log.add(violation.field() + ": " + violation.code()));
      }
    }
    assertThat(log).containsExactly(RESET, "confirmPassword: CROSS_FIELD");
  }

  @Test
  void settings() {
    Codecbind codecbind =
        Codecbind.builder().namingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    Codec<Reset> codec = codecbind.codec(Reset.class);
    JsonMapper mapper = JsonMapper.builder().addModule(codecbind.jacksonModule()).build();
    String snake = RESET.replace("mP", "m_p");
    assertThat(mapper.writeValueAsString(codec.decodeOrThrow(snake))).isEqualTo(snake);
  }

  @Test
  void pattern() {
    Regex sku = Regex.range('A', 'Z').times(3).then(Regex.text("-"), Regex.digit().atLeast(1));
    Codec<String> skus = Codecs.string().pattern(sku);
    assertThat(sku).hasToString("[A-Z]{3}-[0-9]+");
    assertThat(faults(skus.decodeValue("AB-1"))).containsExactly("root INVALID_FORMAT");
  }

  @Test
  void schemas() {
    ObjectNode schema = JsonSchemas.ofInput(Reset.CODEC, Dialect.DRAFT_2020_12);
    Codec<JsonNode> codec = JsonSchemas.toCodec(schema);
    assertThat(faults(codec.decode(RESET.replace("\"password", "\"other"))))
        .containsExactly("password REQUIRED");
  }

  @Dto
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "method")
  sealed interface Payment {
    @JsonTypeName("card")
    record Card(String token) implements Payment {}

    @JsonTypeName("invoice")
    record Invoice(Email sendTo) implements Payment {}
  }

  @Test
  void union() {
    assertThat(Codecs.of(Payment.class).decodeOrThrow("{\"token\":\"t\",\"method\":\"card\"}"))
        .isEqualTo(new Payment.Card("t"));
  }

  @Brand
  record Sku(@Pattern(regexp = "[A-Z]{3}-\\d+") String value) {}

  @Test
  void brand() {
    assertThat(Codecs.of(Sku.class).decodeOrThrow("\"MUG-1\"")).isEqualTo(new Sku("MUG-1"));
    assertThat(faults(Codecs.of(Sku.class).decodeValue("mug")))
        .containsExactly("root INVALID_FORMAT");
  }

  interface Classes {
    @Dto
    class Member {
      @NotBlank private String name;
      private @Nullable String bio;
      private int level = 1;

      public String getName() {
        return name;
      }

      public void setName(String name) {
        this.name = name;
      }

      public @Nullable String getBio() {
        return bio;
      }

      public int getLevel() {
        return level;
      }
    }

    class Customer {
      @Conforms(Email.class)
      String email;
    }
  }

  @Test
  void aClass() {
    Codec<Classes.Member> codec = Codecs.of(Classes.Member.class);
    assertThat(codec.encode(codec.decodeOrThrow("{\"name\":\"Ann\"}")))
        .isEqualTo("{\"name\":\"Ann\",\"bio\":null,\"level\":1}");
  }

  @Test
  void conforms() {
    Classes.Customer customer = new Classes.Customer();
    customer.email = "nope";
    try (ValidatorFactory validators = Validation.buildDefaultValidatorFactory()) {
      assertThat(validators.getValidator().validate(customer))
          .map(ConstraintViolation::getMessage)
          .containsExactly("Must be an email address");
    }
  }

  @Dto
  record Pet(long id, @Size(max = 40) String name, @WithDefault("[]") List<String> toys) {}

  @Dto(from = Pet.class)
  record NewPet(String name, List<String> toys) {}

  @Test
  void derivedShapes() {
    Codec<Struct> draft = Codecs.struct(Pet.class).omit("id").partial();
    Codec<NewPet> newPet = Codecs.struct(Pet.class).pick("name", "toys").bind(NewPet.class);
    assertThat(draft.decodeOrThrow("{\"id\":1}")).isEmpty();
    assertThat(newPet.decodeOrThrow("{\"name\":\"Rex\"}")).isEqualTo(new NewPet("Rex", List.of()));
    assertThat(faults(Codecs.of(NewPet.class).decodeValue(Map.of("name", "x".repeat(41)))))
        .containsExactly("name TOO_LONG");
  }

  @Test
  void builtPatch() {
    Patch<Pet> patch =
        Patch.of(Pet.class).set(Pet::name, "Max").edit(Pet::toys, Map.of("-0", List.of("ball")));
    assertThat(patch.applyTo(new Pet(1, "Rex", List.of("bone"))))
        .isEqualTo(new Pet(1, "Max", List.of("bone", "ball")));
  }
}
