package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.spring.autoconfigure.CodecbindAutoConfiguration;
import io.codecbind.spring.autoconfigure.CodecbindSpringdocAutoConfiguration;
import io.codecbind.spring.autoconfigure.CodecbindWebMvcAutoConfiguration;
import io.codecbind.types.Email;
import io.codecbind.types.Slug;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class AutoConfigurationTest {
  record Home(String streetName) {}

  @Dto
  record Person(Email mainEmail, Home homeAddress) {}

  record Route(Slug shopName) {}

  @RestController
  static class Endpoints {
    @PostMapping("/people/{shopName}")
    List<Object> people(
        @Decode(Source.PATH) Route route,
        @Decode(Source.QUERY) Optional<Home> home,
        @RequestBody Person person) {
      return List.of(route.shopName(), home.map(Home::streetName).orElse(""), person);
    }
  }

  record Price(Currency currency, Locale locale) {}

  @RestController
  static class Prices {
    @PostMapping("/prices")
    Currency price(@Decode Price price) {
      return price.currency();
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class ThirdParty {
    @Bean
    Codec<Currency> currencyCodec(Codecbind codecbind) {
      return codecbind.bind(
          Codecs.string()
              .transform(
                  code -> Currency.getInstance(code.toUpperCase(Locale.ROOT)),
                  currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT)));
    }

    @Bean
    CodecProvider bridges() {
      return type -> type == Locale.class ? Codecs.jackson(Locale.class) : null;
    }
  }

  private static final App APP = App.of(Endpoints.class);
  private static final String SNAKE =
      "{'main_email':'a@b.co','home_address':{'street_name':'High St'}}";

  @Test
  void theNamingStrategyAppliesEverywhereAndOnlyInItsOwnContext() {
    APP.with("spring.jackson.property-naming-strategy=SNAKE_CASE")
        .run(
            snake ->
                APP.run(
                    camel -> {
                      snake.post("/people/a?street_name=b", SNAKE).gives("['a','b'," + SNAKE + "]");
                      snake
                          .post("/people/a", "{'home_address':{}}")
                          .fails(
                              "body:home_address.street_name REQUIRED", "body:main_email REQUIRED");
                      camel
                          .post("/people/a", SNAKE)
                          .fails("body:mainEmail REQUIRED", "body:homeAddress REQUIRED");
                      JsonNode docs = snake.get("/v3/api-docs").json();
                      assertThat(docs.at("/components/schemas/Person/required"))
                          .isEqualTo(Reply.parse("['home_address','main_email']"));
                      assertThat(
                              docs.at("/paths/~1people~1{shopName}/post/parameters")
                                  .findValuesAsString("name"))
                          .containsExactly("shopName", "street_name");
                      assertThat(
                              camel
                                  .get("/v3/api-docs")
                                  .json()
                                  .at("/components/schemas/Person/required/1")
                                  .asString())
                          .isEqualTo("mainEmail");
                    }));
  }

  @Test
  void unknownFieldsCanBeRejectedEverywhere() {
    APP.with("codecbind.unknown-fields=reject")
        .run(
            client ->
                client
                    .post(
                        "/people/a?x=1&streetName=a",
                        "{'mainEmail':'a@b.co','homeAddress':{'streetName':'','y':1}}")
                    .fails("query:x UNKNOWN_FIELD", "body:homeAddress.y UNKNOWN_FIELD"));
  }

  @Test
  void beansRegisterCodecsForThirdPartyTypes() {
    App.of(Prices.class, ThirdParty.class)
        .run(
            client -> {
              client.post("/prices", "{'currency':'eur','locale':'de'}").gives("'eur'");
              client
                  .post("/prices", "{'currency':'euro','locale':[]}")
                  .fails("body:currency INVALID_VALUE", "body:locale INVALID_VALUE");
            });
  }

  @Test
  void theApplicationsMapperAndCodecbindBeanUseTheCodecs() {
    APP.with("spring.jackson.property-naming-strategy=SNAKE_CASE")
        .runner()
        .run(
            context -> {
              Person person =
                  context
                      .getBean(Codecbind.class)
                      .codec(Person.class)
                      .decodeOrThrow(Reply.parse(SNAKE).toString());
              assertThat(context.getBean(JsonMapper.class).writeValueAsString(Map.of("p", person)))
                  .isEqualTo(Reply.parse("{'p':" + SNAKE + "}").toString());
            });
  }

  @Test
  void theApplicationsOwnBeansWin() {
    Codecbind own = Codecbind.builder().namingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    APP.runner()
        .withBean(Codecbind.class, () -> own)
        .run(context -> assertThat(context).getBean(Codecbind.class).isSameAs(own));
    APP.runner()
        .withBean(
            JsonMapper.class,
            () ->
                JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .build())
        .run(
            context -> {
              App.Client client = new App.Client(MockMvcTester.from(context));
              client.post("/people/a", SNAKE).gives("['a',''," + SNAKE + "]");
              client.post("/people/A", SNAKE).fails("path:shop_name INVALID_SLUG");
            });
  }

  @Test
  void itBacksOff() {
    APP.with("codecbind.enabled=false")
        .runner()
        .run(
            context ->
                assertThat(context)
                    .hasNotFailed()
                    .doesNotHaveBean(Codecbind.class)
                    .doesNotHaveBean("codecbindMvcIntegration"));
    APP.with("springdoc.api-docs.enabled=false")
        .runner()
        .run(
            context ->
                assertThat(context)
                    .hasBean("codecbindMvcIntegration")
                    .doesNotHaveBean("codecbindDocuments"));
    AutoConfigurations ours =
        AutoConfigurations.of(
            CodecbindAutoConfiguration.class,
            CodecbindWebMvcAutoConfiguration.class,
            CodecbindSpringdocAutoConfiguration.class);
    new ApplicationContextRunner()
        .withConfiguration(ours)
        .run(
            context ->
                assertThat(context)
                    .hasSingleBean(Codecbind.class)
                    .doesNotHaveBean("codecbindMvcIntegration"));
    new WebApplicationContextRunner()
        .withConfiguration(ours)
        .withClassLoader(new FilteredClassLoader("org.springdoc"))
        .run(
            context ->
                assertThat(context)
                    .hasBean("codecbindMvcIntegration")
                    .doesNotHaveBean("codecbindDocuments"));
    APP.with("codecbind.errors.status=500")
        .runner()
        .run(
            context ->
                assertThat(context).getFailure().rootCause().hasMessageContaining("400 or 422"));
  }

  @Test
  void everyPropertyHasMetadataAndADocsEntry() throws IOException {
    JsonNode properties =
        JsonMapper.shared()
            .readTree(
                Files.readString(
                    Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
            .get("properties");
    String docs = Files.readString(Path.of("../docs/properties.md"));
    assertThat(properties)
        .hasSizeGreaterThan(10)
        .allSatisfy(
            property -> {
              assertThat(property.path("description").asString("")).isNotBlank();
              assertThat(docs).contains("`" + property.get("name").asString() + "`");
            });
  }
}
