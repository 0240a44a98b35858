package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.Dto;
import io.codecbind.patch.Patch;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.JsonNode;

/** The document describes what travels. */
class JacksonDocumentsTest {
  @Dto
  record Caption(String text) {}

  public static class Linked {
    public String self = "/1";

    @JsonUnwrapped(prefix = "c_")
    public Caption content = new Caption("a");

    public Caption other = new Caption("b");
  }

  @Dto
  record Ticket(
      @Schema(accessMode = Schema.AccessMode.READ_ONLY) long id,
      @Schema(requiredMode = Schema.RequiredMode.NOT_REQUIRED) String nick,
      @Schema(hidden = true) String origin,
      String title) {}

  interface Open {}

  @Dto
  record Worker(@JsonView(Open.class) String name, int salary) {}

  @Dto
  record Photo(String title, MultipartFile file) {}

  public static class Tree {
    public String name;
    @JsonMerge public List<String> tags = new ArrayList<>();
  }

  @Dto
  record Garden(Tree tree, Date planted, @JsonFormat(shape = JsonFormat.Shape.STRING) long id) {}

  @RestController
  static class Endpoints {
    @GetMapping("/linked")
    Linked linked() {
      return new Linked();
    }

    @PostMapping("/ticket")
    String ticket(@RequestBody Ticket ticket) {
      return ticket.toString();
    }

    @JsonView(Open.class)
    @PostMapping("/worker")
    Worker worker(@JsonView(Open.class) @RequestBody Worker worker) {
      return worker;
    }

    @PostMapping("/staff")
    Worker staff(@RequestBody Worker worker) {
      return worker;
    }

    @PatchMapping("/caption")
    void patch(@RequestBody Patch<Caption> patch) {}

    @PostMapping("/photo")
    void photo(Photo photo) {}

    @PostMapping(path = "/captioned", consumes = "multipart/form-data")
    void captioned(@ModelAttribute Caption caption, @RequestPart MultipartFile file) {}

    @PostMapping("/garden")
    void garden(@RequestBody Garden garden) {}
  }

  private static final App APP = App.of(Endpoints.class);
  private static JsonNode document;

  @BeforeAll
  static void fetch() {
    APP.run(client -> document = client.get("/v3/api-docs").json());
  }

  private static JsonNode followed(JsonNode schema) {
    return schema.has("$ref") ? document.at(schema.get("$ref").asString().substring(1)) : schema;
  }

  private static JsonNode request(String path) {
    return followed(
        document
            .at("/paths/~1" + path + "/post/requestBody/content")
            .iterator()
            .next()
            .get("schema"));
  }

  private static JsonNode response(String path, String method) {
    return followed(
        document
            .at("/paths/~1" + path + "/" + method + "/responses/200/content")
            .iterator()
            .next()
            .get("schema"));
  }

  private static Collection<String> keys(JsonNode schema) {
    return schema.path("properties").propertyNames();
  }

  @Test
  void anUnwrappedRecordsFieldsStandInItsPlace() {
    assertThat(keys(response("linked", "get")))
        .containsExactlyInAnyOrder("self", "c_text", "other");
    assertThat(keys(followed(response("linked", "get").at("/properties/other"))))
        .containsExactly("text");
  }

  @Test
  void whatTheDocumentDoesNotAskForIsNotRequired() {
    assertThat(request("ticket").get("required")).isEqualTo(Reply.parse("['title']"));
    APP.run(
        client ->
            client
                .post("/ticket", "{'title':'a'}")
                .says("Ticket[id=0, nick=null, origin=null, title=a]"));
  }

  @Test
  void aViewHasASchemaOfItsOwn() {
    assertThat(keys(request("worker"))).containsExactly("name");
    assertThat(keys(response("worker", "post"))).containsExactly("name");
    assertThat(document.at("/components/schemas/Worker")).isEqualTo(response("staff", "post"));
    assertThat(keys(document.at("/components/schemas/Worker_Open"))).containsExactly("name");
  }

  @Test
  void aPatchIsAMergePatchToo() {
    assertThat(document.at("/paths/~1caption/patch/requestBody/content").propertyNames())
        .containsExactly("application/json", "application/merge-patch+json");
  }

  @Test
  void aMultipartFormHasItsFieldsAndItsFiles() {
    assertThat(
            document.at(
                "/paths/~1photo/post/requestBody/content/multipart~1form-data/schema/properties/file"))
        .isEqualTo(Reply.parse("{'type':'string','format':'binary'}"));
    assertThat(keys(request("captioned"))).containsExactlyInAnyOrder("text", "file");
    assertThat(document.at("/paths/~1captioned/post").has("parameters")).isFalse();
  }

  @Test
  void aBridgedClassHasSpringdocsSchema() {
    assertThat(keys(followed(request("garden").at("/properties/tree"))))
        .containsExactlyInAnyOrder("name", "tags");
    assertThat(request("garden").at("/properties/planted/format").asString())
        .isEqualTo("date-time");
    assertThat(request("garden").at("/properties/id/type").asString()).isEqualTo("string");
  }

  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
  void swaggerParserHasNothingToSay(String version) {
    APP.with("springdoc.api-docs.version=" + version)
        .run(
            client ->
                assertThat(
                        new OpenAPIV3Parser()
                            .readContents(client.get("/v3/api-docs").text())
                            .getMessages())
                    .isEmpty());
  }
}
