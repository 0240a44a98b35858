package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import io.codecbind.types.Slug;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.parser.OpenAPIV3Parser;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.models.GroupedOpenApi;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.JsonNode;

class OpenApiTest {
  record Place(String city) {}

  @Dto
  @Schema(description = "Someone who belongs")
  record Member(
      @Schema(description = "Shown to others", example = "Ada", maxLength = 20) @Size(max = 30)
          String name,
      @Nullable Place work,
      @WithDefault("light") String theme,
      @Schema(hidden = true) Optional<String> internal,
      @Schema(example = "3") @Positive int level) {}

  @Dto
  record Label(
      @WithDefault("2030-01-31") LocalDate day, Map<Slug, Optional<Integer>> counts, Object any) {}

  record Range(int min, @WithDefault("9") int max) {}

  record Search(
      @Parameter(description = "Words") String q,
      @WithDefault("[]") List<Port> ports,
      Optional<Range> price,
      Optional<Map<String, String>> labels) {}

  record Tracing(@JsonProperty("X-Hops") List<Integer> hops) {}

  record Login(Email email, @WithDefault("[]") List<String> scopes) {}

  record Ordinary(
      @Schema(description = "Where to write") Email email,
      List<Member> members,
      String plainText) {}

  interface Create {}

  @Dto
  record Staged(@Min(value = 5, groups = Create.class) int count) {}

  @RestController
  static class Endpoints {
    @PostMapping("/members")
    ResponseEntity<Member> member(@RequestBody Member member) {
      return ResponseEntity.ok(member);
    }

    @PostMapping("/labels")
    @ApiResponse(responseCode = "400", description = "Bad label")
    void labels(@Decode @Size(max = 2) List<Label> labels) {}

    @GetMapping("/search/{port}")
    @Parameter(name = "q", description = "By hand")
    Ordinary search(
        @PathVariable Port port,
        @Decode(Source.QUERY) Search search,
        @Decode(Source.HEADER) Tracing tracing,
        @CookieValue(defaultValue = "a") Slug theme) {
      throw new UnsupportedOperationException();
    }

    @PostMapping("/login")
    @ApiResponse(
        responseCode = "400",
        description = "Ours",
        content = @Content(schema = @Schema(type = "string")))
    void login(@Decode(Source.FORM) Login login) {}

    @PostMapping("/upload")
    void upload(@RequestPart Label meta, @RequestPart MultipartFile file) {}

    @PostMapping("/staged")
    Staged staged(@Validated(Create.class) @RequestBody Staged staged) {
      return staged;
    }

    @PostMapping("/implicit")
    void implicit(Staged staged) {}

    @PostMapping("/plain")
    Place plain(@RequestBody Place place) {
      return place;
    }
  }

  private static final App APP = App.of(Endpoints.class);
  private static JsonNode document;

  @BeforeAll
  static void fetch() {
    APP.run(client -> document = client.get("/v3/api-docs").json());
  }

  private static void assertAt(String pointer, String json) {
    assertThat(document.at(pointer))
        .isEqualTo(Reply.parse(json.replace("@", "#/components/schemas/")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
  void swaggerParserHasNothingToSay(String version) {
    APP.with("springdoc.api-docs.version=" + version)
        .run(
            client -> {
              String text = client.get("/v3/api-docs").text();
              assertThat(new OpenAPIV3Parser().readContents(text).getMessages()).isEmpty();
              assertThat(text)
                  .doesNotContain("codecbind.")
                  .contains(
                      version.endsWith("0")
                          ? "\"exclusiveMinimum\":true"
                          : "\"exclusiveMinimum\":0");
            });
  }

  @Test
  void schemasAreSplitOnlyWhereTheyDiffer() {
    assertThat(document.at("/components/schemas").propertyNames())
        .containsExactlyInAnyOrder(
            "Label",
            "MemberInput",
            "MemberOutput",
            "Ordinary",
            "Place",
            "PlaceDto",
            "Staged",
            "StagedCreate",
            "ValidationError",
            "ValidationProblem");
    assertAt("/components/schemas/MemberInput/required", "['level','name']");
    assertAt("/components/schemas/MemberOutput/required", "['level','name','theme','work']");
    assertAt("/components/schemas/StagedCreate/properties/count/minimum", "5");
    APP.with("codecbind.openapi.split-schemas=false")
        .run(
            client ->
                assertThat(
                        client.get("/v3/api-docs").json().at("/components/schemas").propertyNames())
                    .contains("Member")
                    .doesNotContain("MemberInput"));
  }

  @Test
  void handWrittenAnnotationsWin() {
    assertAt("/components/schemas/MemberInput/description", "'Someone who belongs'");
    assertAt(
        "/components/schemas/MemberInput/properties",
        "{'name':{'type':'string','maxLength':20,'description':'Shown to others','examples':['Ada']},'work':{'anyOf':[{'$ref':'@PlaceDto'},{'type':'null'}]},"
            + "'theme':{'type':'string','default':'light'},'level':{'type':'integer','format':'int32','exclusiveMinimum':0,'examples':[3]}}");
    assertAt(
        "/paths/~1labels/post/responses/400",
        "{'description':'Bad label','content':{'application/problem+json':{'schema':{'$ref':'@ValidationProblem'}}}}");
    assertAt("/paths/~1login/post/responses/400/content/*~1*/schema/type", "'string'");
  }

  @Test
  void recordsBecomeParameters() {
    assertThat(
            document
                .at("/paths/~1search~1{port}/get/parameters")
                .valueStream()
                .map(
                    each ->
                        Stream.of("in", "name", "required", "style", "explode", "description")
                            .map(key -> each.path(key).asString("-"))
                            .collect(Collectors.joining(" "))))
        .containsExactlyInAnyOrder(
            "path port true - - -",
            "cookie theme false - - -",
            "query q true - - By hand",
            "query ports false form true -",
            "query price.min false - - Required when any `price` parameter is sent",
            "query price.max false - - -",
            "query labels false deepObject true -",
            "header X-Hops true simple false -");
    assertThat(document.at("/paths/~1implicit/post").has("requestBody")).isFalse();
    assertThat(document.at("/paths/~1implicit/post/parameters").findValuesAsString("name"))
        .containsExactly("count");
  }

  @Test
  void bodiesFormsAndParts() {
    assertAt(
        "/paths/~1labels/post/requestBody",
        "{'required':true,'content':{'application/json':{'schema':{'type':'array','items':{'$ref':'@Label'},'maxItems':2}}}}");
    assertAt(
        "/components/schemas/Label/properties/day",
        "{'type':'string','format':'date','default':'2030-01-31'}");
    assertAt(
        "/components/schemas/Label/properties/counts/additionalProperties/type",
        "['integer','null']");
    assertAt(
        "/paths/~1login/post/requestBody/content/application~1x-www-form-urlencoded/schema/required",
        "['email']");
    assertAt(
        "/paths/~1login/post/requestBody/content/application~1x-www-form-urlencoded/encoding",
        "{'scopes':{'style':'form','explode':true}}");
    assertAt(
        "/paths/~1upload/post/requestBody/content/multipart~1form-data",
        "{'schema':{'type':'object','properties':{'file':{'type':'string','format':'binary'},'meta':{'$ref':'@Label'}},'required':['file','meta']},'encoding':{'meta':{'contentType':'application/json'}}}");
  }

  @Test
  void codecBackedTypesInsideOrdinaryBeans() {
    assertAt(
        "/components/schemas/Ordinary/properties",
        "{'email':{'type':'string','format':'email','maxLength':254,'description':'Where to write'},'members':{'type':'array','items':{'$ref':'@MemberOutput'}},'plainText':{'type':'string'}}");
  }

  @Test
  void otherOperationsAndSchemasAreUntouched() {
    APP.with("codecbind.enabled=false")
        .run(
            client -> {
              JsonNode stock = client.get("/v3/api-docs").json();
              assertThat(stock.toString()).doesNotContain("codecbind.");
              Stream.of("/paths/~1plain", "/components/schemas/Place")
                  .forEach(
                      pointer -> assertThat(document.at(pointer)).isEqualTo(stock.at(pointer)));
            });
  }

  @Test
  void theErrorResponseFollowsThePropertiesAlsoInAGroup() {
    APP.with("codecbind.errors.format=nest", "codecbind.errors.status=422")
        .runner()
        .withBean(
            GroupedOpenApi.class,
            () -> GroupedOpenApi.builder().group("members").pathsToMatch("/members").build())
        .run(
            context -> {
              JsonNode group =
                  new App.Client(MockMvcTester.from(context)).get("/v3/api-docs/members").json();
              assertThat(
                      group
                          .at(
                              "/paths/~1members/post/responses/422/content/application~1json/schema/$ref")
                          .asString())
                  .endsWith("/ValidationFailure");
              assertThat(group.at("/components/schemas").propertyNames())
                  .containsExactlyInAnyOrder(
                      "MemberInput",
                      "MemberOutput",
                      "Place",
                      "ValidationError",
                      "ValidationFailure");
            });
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "t")
  @JsonSubTypes(@JsonSubTypes.Type(value = Opened.class, name = "opened"))
  interface Event {}

  @Dto
  record Opened(@Min(1) int door, @Schema(nullable = true) String by) implements Event {}

  record Filter(Email email) {
    static final Codec<Filter> CODEC = Codecs.record(Filter.class).strict();
  }

  record PlainFilter(Port port) {}

  @RestController
  static class Leftovers {
    @GetMapping("/filter")
    void filter(
        @org.springdoc.core.annotations.ParameterObject Filter filter,
        @org.springdoc.core.annotations.ParameterObject PlainFilter plain) {}

    @PostMapping("/entity")
    void entity(HttpEntity<Filter> entity) {}

    @PostMapping("/events")
    void events(@RequestBody Event event) {}
  }

  @Test
  void springdocsOwnGuessesDoNotSpoilTheDocument() {
    App.of(Leftovers.class)
        .run(
            client -> {
              JsonNode docs = client.get("/v3/api-docs").json();
              assertThat(
                      docs.at("/paths/~1filter/get/parameters")
                          .valueStream()
                          .map(
                              each ->
                                  each.get("name").asString()
                                      + " "
                                      + each.at("/schema/type").asString()))
                  .containsExactlyInAnyOrder("email string", "port integer");
              assertThat(docs.at("/paths/~1entity/post").propertyNames())
                  .contains("requestBody")
                  .doesNotContain("parameters");
              assertThat(
                      docs.at("/components/schemas/Opened")
                          .findValue("door")
                          .get("minimum")
                          .asInt())
                  .isEqualTo(1);
              assertThat(docs.at("/components/schemas/Opened").findValue("by").get("type"))
                  .isEqualTo(Reply.parse("['string','null']"));
            });
  }
}
