package io.codecbind.integration.twins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.CodecProvider;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.types.Slug;
import io.swagger.v3.oas.annotations.Parameter;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.defs.AssertTrueDef;
import org.hibernate.validator.cfg.defs.MinDef;
import org.hibernate.validator.cfg.defs.NotBlankDef;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

class ValidationTwinTest {
  @AutoClose static Twins twins;

  @Twin
  public record Mapped(String name, List<Integer> sizes) {
    public boolean isBalanced() {
      return sizes.size() % 2 == 0;
    }
  }

  @Twin
  public record FromXml(String name, @Min(5) int age) {}

  @Twin
  public record Contact(@Email String email) {}

  public interface Named {
    @NotBlank
    String getName();
  }

  @Twin
  public record Member(String name, @Min(18) int age) implements Named {
    @Override
    public String getName() {
      return name;
    }

    @Min(18)
    public int getAge() {
      return age;
    }
  }

  public static class Legacy {
    @NotBlank
    @JsonProperty("full_name")
    public String name;
  }

  @Twin
  public record Holder(Legacy legacy, @Min(1) int count) {}

  public record Text(@NotBlank String text) {}

  @Dto
  public record Shop(@Size(max = 5) Slug slug, @Size(max = 5) Optional<String> motto) {}

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = Odd.Check.class)
  public @interface Odd {
    String message() default "must be odd";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    class Check implements ConstraintValidator<Odd, Integer> {
      @Override
      public boolean isValid(Integer value, ConstraintValidatorContext context) {
        return value == null || value % 2 == 1;
      }
    }
  }

  public static class InHouse implements ConstraintValidator<Email, String> {
    @Override
    public boolean isValid(String value, ConstraintValidatorContext context) {
      return value.endsWith("@shop.example");
    }
  }

  @RestController
  static class Checked {
    @Bean
    static ValidationConfigurationCustomizer mappings() {
      return configuration -> {
        HibernateValidatorConfiguration hibernate = (HibernateValidatorConfiguration) configuration;
        ConstraintMapping mapping = hibernate.createConstraintMapping();
        mapping
            .type(Mapped.class)
            .field("name")
            .constraint(new NotBlankDef())
            .field("sizes")
            .containerElementType()
            .constraint(new MinDef().value(1))
            .getter("balanced")
            .constraint(new AssertTrueDef());
        mapping
            .constraintDefinition(Email.class)
            .includeExistingValidators(false)
            .validatedBy(InHouse.class);
        hibernate
            .addMapping(mapping)
            .addMapping(ValidationTwinTest.class.getResourceAsStream("/constraints.xml"));
      };
    }

    @Bean
    static CodecProvider legacy() {
      return type -> type == Legacy.class ? Codecs.jackson(Legacy.class) : null;
    }

    @PostMapping("/mapped")
    String mapped(@Valid @RequestBody Mapped body) {
      return "called";
    }

    @PostMapping("/xml")
    String xml(@Valid @RequestBody FromXml body) {
      return "called";
    }

    @PostMapping("/contact")
    String contact(@Valid @RequestBody Contact body) {
      return "called";
    }

    @PostMapping("/member")
    String member(@Parameter(description = "The member") @Valid @RequestBody Member body) {
      return "called";
    }

    @PostMapping("/legacy")
    String bridged(@Valid @RequestBody Legacy body) {
      return "called";
    }

    @PostMapping("/holder")
    String holder(@RequestBody Holder body) {
      return "called";
    }

    @PostMapping("/beside")
    String beside(
        @RequestParam @Size(max = 5) Slug shop,
        @RequestParam(required = false) @Odd Integer page,
        @Valid @RequestBody Text body) {
      return "called";
    }
  }

  @Validated
  public static class Shops {
    public String open(@Valid Shop shop) {
      return shop.slug().value();
    }
  }

  @Validated
  @RestController
  static class Proxied {
    private final Shops shops;

    Proxied(Shops shops) {
      this.shops = shops;
    }

    @PostMapping("/proxied")
    String open(@RequestParam @Size(max = 5) Slug owner, @Valid @RequestBody Shop shop) {
      return shops.open(shop);
    }

    @PostMapping("/proxied/plain")
    String plain(@RequestParam @Size(max = 5) Slug owner, @Valid @RequestBody Text body) {
      return "called";
    }
  }

  @BeforeAll
  static void start() {
    twins = Twins.start(List.of(Checked.class, Shops.class, Proxied.class));
  }

  @Test
  void programmaticMappingsHold() {
    twins.agree(web -> web.post("/mapped", "{'name':'a','sizes':[1,2]}"), "200 called");
    twins.agree(web -> web.post("/mapped", "{'name':' ','sizes':[1]}"), "400 [balanced, name]");
    twins.agree(web -> web.post("/mapped", "{'name':'a','sizes':[1,0]}"), "400 [sizes[1]]");
    assertThat(
            twins
                .marked()
                .get("/v3/api-docs")
                .json()
                .at("/components/schemas/Mapped/properties/sizes/items/minimum")
                .asInt())
        .isOne();
  }

  @Test
  void xmlMappingsAddAndIgnoreConstraints() {
    twins.agree(web -> web.post("/xml", "{'name':'abc','age':1}"), "200 called");
    twins.agree(web -> web.post("/xml", "{'name':'abcd','age':1}"), "400 [name]");
  }

  @Test
  void aRedefinedConstraintHolds() {
    twins.agree(web -> web.post("/contact", "{'email':'a@shop.example'}"), "200 called");
    twins.agree(web -> web.post("/contact", "{'email':'a@other.example'}"), "400 [email]");
  }

  @Test
  void aRecordsGettersAreChecked() {
    twins.agree(web -> web.post("/member", "{'name':' ','age':18}"), "400 [name]");
    twins
        .marked()
        .post("/member", "{'name':' ','age':3}")
        .fails(400, "body:age TOO_SMALL", "body:name BLANK");
  }

  @Test
  void aBridgedTypeIsChecked() {
    twins.agree(web -> web.post("/legacy", "{'full_name':'a'}"), "200 called");
    twins.differ(
        "field names in errors",
        web -> web.post("/legacy", "{'full_name':''}"),
        "400 [name]",
        "400 [full_name]");
    twins
        .marked()
        .post("/holder", "{'legacy':{},'count':0}")
        .fails(400, "body:legacy.full_name BLANK", "body:count TOO_SMALL");
  }

  @Test
  void validStandsBesideAConstrainedValueType() {
    twins.differ(
        "a standard constraint on a value type",
        web -> web.post("/beside?shop=a&page=1", "{'text':'a'}"),
        "500",
        "200 called");
    twins
        .marked()
        .post("/beside?shop=toolong&page=2", "{'text':''}")
        .fails(400, "query:shop TOO_LONG", "query:page ODD", "body:text BLANK");
  }

  @Test
  void aValidatedClassCopesWithValueTypes() {
    twins.marked().post("/proxied?owner=a", "{'slug':'abc','motto':'hi'}").is(200, "abc");
    twins
        .marked()
        .post("/proxied?owner=toolong", "{'slug':'toolong'}")
        .fails(400, "query:owner TOO_LONG", "body:slug TOO_LONG");
    twins.marked().post("/proxied/plain?owner=a", "{'text':'a'}").is(200, "called");
    twins.marked().post("/proxied/plain?owner=a", "{'text':''}").fails(400, "body:text BLANK");
    assertThatThrownBy(
            () ->
                twins
                    .marked()
                    .context()
                    .getBean(Shops.class)
                    .open(new Shop(new Slug("toolong"), Optional.empty())))
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageStartingWith("open.shop.slug:");
  }

  @Test
  void aBodyWithParameterIsDocumented() {
    JsonNode body =
        twins.marked().get("/v3/api-docs").json().at("/paths/~1member/post/requestBody");
    assertThat(body.at("/content/application~1json/schema/$ref").asString()).endsWith("/Member");
    assertThat(body.findValuesAsString("description")).contains("The member");
  }
}
