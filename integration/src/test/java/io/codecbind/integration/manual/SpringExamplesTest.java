package io.codecbind.integration.manual;

import static io.codecbind.spring.Source.PATH;
import static io.codecbind.spring.Source.QUERY;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.integration.Web;
import io.codecbind.integration.manual.CodecExamplesTest.Pet;
import io.codecbind.patch.Patch;
import io.codecbind.spring.Decode;
import io.codecbind.types.Email;
import io.codecbind.types.HttpUrl;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Phone;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Min;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The manual's examples of handlers and beans, in one running application. */
class SpringExamplesTest {

  private static Web web;

  enum Plan {
    FREE
  }

  record Customer(Email email, Plan plan) {}

  static class Customers {
    Customer add(Signups.Signup signup) {
      return new Customer(signup.email(), signup.plan());
    }
  }

  @RestController
  static class Signups {
    private final Customers customers = new Customers();

    @Dto
    record Signup(
        NonEmptyString name,
        Email email,
        @Min(18) int age,
        Optional<Phone> phone,
        @WithDefault("FREE") Plan plan) {}

    @PostMapping("/customers")
    Customer signUp(@RequestBody Signup signup) {
      return customers.add(signup);
    }
  }

  record Options(@WithDefault("false") boolean dry) {}

  @Dto
  record Rule(Currency fee) {}

  static class Pets {
    Pet get(long id) {
      return new Pet(id, "Rex", List.of());
    }

    Pet save(Pet pet) {
      return pet;
    }
  }

  @ConfigurationProperties("mail")
  record Mail(HttpUrl url, @DefaultValue("25") Port port) {}

  @RestController
  @EnableConfigurationProperties(Mail.class)
  static class Handlers {
    private final Pets pets = new Pets();

    @PutMapping("/shops/{id}/ports/{port}")
    Rule set(
        @Decode(PATH) UUID id,
        @PathVariable Port port,
        @Decode(QUERY) Options options,
        @RequestBody Rule rule) {
      return rule;
    }

    @PatchMapping("/pets/{id}")
    Pet change(@PathVariable long id, @RequestBody Patch<Pet> patch) {
      return pets.save(patch.applyTo(pets.get(id)));
    }
  }

  static class Beans {
    @Bean
    Codec<Currency> currencyCodec() {
      return Codecs.string().transform(Currency::getInstance, Currency::getCurrencyCode);
    }

    @Bean
    CodecProvider schemas() {
      return type -> type == Email.class ? Email.CODEC.description("A work address") : null;
    }
  }

  @BeforeAll
  static void start() {
    web =
        Web.start(
            Web.application(
                Signups.class,
                Handlers.class,
                Beans.class,
                Migration.After.class,
                ValidMigration.Before.class),
            "mail.url=https://example.com");
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  @Test
  void signUp() {
    web.post("/customers", "{'name':'Ann','email':'a@b.co','age':20}")
        .is(200, "{'email':'a@b.co','plan':'FREE'}");
    web.post("/customers", "{'email':'nope','age':20.5}")
        .fails(400, "body:email INVALID_EMAIL", "body:age INVALID_INTEGER", "body:name REQUIRED");
  }

  @Test
  void sourcesAndACodecBean() {
    web.call("PUT", "/shops/" + new UUID(0, 0) + "/ports/80")
        .json("{'fee':'EUR'}")
        .is(200, "{'fee':'EUR'}");
    web.call("PUT", "/shops/1/ports/-1?dry=maybe")
        .json("{'fee':'?'}")
        .fails(
            400,
            "path:id INVALID_UUID",
            "path:port INVALID_PORT",
            "query:dry INVALID_TYPE",
            "body:fee INVALID_VALUE");
  }

  @Test
  void patch() {
    web.call("PATCH", "/pets/1")
        .json("{'toys':{'-0':'ball'}}")
        .is(200, "{'id':1,'name':'Rex','toys':['ball']}");
  }

  @Test
  void aProviderChangesTheSchema() {
    assertThat(
            web.get("/v3/api-docs")
                .json()
                .at("/components/schemas/Customer/properties/email/description")
                .asString())
        .isEqualTo("A work address");
  }

  @Test
  void properties() {
    assertThat(web.context().getBean(Mail.class))
        .isEqualTo(new Mail(new HttpUrl("https://example.com"), new Port(25)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/before/users", "/after/users"})
  void bothSidesOfTheMigrationAgree(String path) {
    String valid = "{'name':'Ann','email':'a@b.co','age':20,'address':{'city':'Oslo'}}";
    web.post(path, valid).is(200, "{'name':'Ann'}");
    web.post(path, valid.replace("20", "17")).hasStatus(400);
    web.get(path + "?name=Bo").is(200, "[{'name':'Bo'}]");
  }
}
