package io.codecbind.integration.twins;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * With its types marked and both switches set, an application's own handlers see what they see on
 * stock Spring.
 */
class SpringErrorsTwinTest {
  private static Twins twins;

  @BeforeAll
  static void start() {
    twins =
        Twins.startAnswering(
            List.of(Answering.class),
            "codecbind.required=constrained",
            "codecbind.errors.format=spring");
  }

  @AfterAll
  static void stop() {
    twins.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      200 | {'shelfName':'a','hint':'b'}
      200 | {'shelfName':'a','hint':'b','id':null,'slots':[null],'stock':{'a':null}}
      422 | {}
      422 | {'shelfName':null,'hint':''}
      422 | {'shelfName':' ','hint':'long','height':11}
      422 | {'shelfName':'a','hint':'b','height':3,'slots':[{'rowNumber':1},{},{'rowNumber':0}],'stock':{'a b':-1}}
      422 | {'shelfName':
      422 | []
      422 | ~~
      """)
  void answersABodyAsSpringDoes(int status, String json) {
    twins.match(web -> web.post("/shelves", json), status);
    twins.match(
        web -> web.call("POST", "/shelves").with("Accept-Language", "de").json(json), status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      200 | /pets           | name=Rex&weight=3
      422 | /pets           | name=&legs=0&weight=x&born=2999-01-01
      422 | /pets           | tame=true
      200 | /pets/form      | name=Rex&weight=3&id=
      200 | /pets/form      | name=+&legs=many&weight=0&tame=on
      200 | /pets/own       | name=&weight=100&id=1
      200 | /pets/stored    | name=&legs=many
      200 | /pets/stored    | name=Rex&weight=1
      200 | /pets/unchecked | legs=2
      422 | /pets/unchecked | legs=many
      200 | /two            | name=&weight=1&text=&rank=0
      200 | /tags           | text=&rank=0
      200 | /tags           | rank=2
      422 | /grid           | main.name=&rows[0].name=
      422 | /grid           | rows[1].name=a
      200 | /grid           | main.name=a
      """)
  void answersAFormAsSpringDoes(int status, String path, String form) {
    twins.match(web -> web.call("POST", path).form(form), status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/size",
        "/size?size=XL",
        "/size?size=S&page=x",
        "/size?size=S&page=0",
        "/sizes?sizes=S&sizes=L",
        "/header"
      })
  void throwsSpringsExceptionForAParameter(String path) {
    twins.match(web -> web.get(path), 422);
  }

  @Test
  void holdsTypeFaultsBesideTheOthersAndNoSecret() {
    assertThat(
            twins
                .marked()
                .post("/shelves", "{'hint':'b','height':'tall','password':'marker'}")
                .response()
                .body())
        .contains(
            "height=tall true [typeMismatch.shelf.height, typeMismatch.height, typeMismatch.java.lang.Integer, typeMismatch]",
            "NotBlank.shelf.shelfName",
            "password=null false [Size.")
        .doesNotContain("marker");
  }

  @Test
  void aRecordThatCannotBeBuiltArrivesAsNullWithWhatWasTyped() {
    twins.marked().call("POST", "/tags").form("text=hi&rank=high").is(200, "null hi high 1");
  }

  @Test
  void aBodysFaultsReachItsBindingResult() {
    assertThat(twins.marked().post("/tags/body", "{'text':'','rank':2}").response().body())
        .startsWith("Tag[text=, rank=2] [text= false [NotBlank.tag.text");
    assertThat(twins.marked().post("/tags/body", "{'text':'a','rank':'x'}").response().body())
        .startsWith("null [rank=x true [typeMismatch.tag.rank");
    twins.marked().post("/tags/body", "{").hasStatus(422);
  }

  @Test
  void whatTheRequestNamesIsCheckedEvenWithoutValid() {
    assertThat(twins.marked().call("POST", "/pets/unchecked").form("legs=0").response().body())
        .contains("Min.stored.legs")
        .doesNotContain("NotBlank");
  }

  @Test
  void aConstructorThatRefusesNullGivesAFault() {
    assertThat(twins.marked().post("/frozen", "{}").response().body())
        .contains("[required.frozen.title");
    assertThat(twins.marked().post("/frozen", "{'title':'a'}").response().body())
        .contains("[required.frozen.tags");
  }

  @Test
  void documentsNoResponseOfCodecbinds() {
    JsonNode document = twins.marked().get("/v3/api-docs").json();
    assertThat(document.toString()).doesNotContain("ValidationProblem");
    assertThat(
            document
                .at("/components/schemas/ShelfInput/required")
                .valueStream()
                .map(JsonNode::asString))
        .containsExactlyInAnyOrder("shelfName", "hint");
  }

  @Test
  void aSchemaRequiresAFieldUnlessItIsReadOnly() {
    twins.match(web -> web.post("/sheets", "{'title':'a'}"), 200);
    assertThat(twins.marked().post("/sheets", "{}").response().body())
        .contains("[required.sheet.title");
  }

  @Test
  void anInitialObjectIsKeptAndJudgedOnlyUnderValid() {
    twins.match(web -> web.post("/grid/body", "{}"), 422);
    twins.match(web -> web.post("/grid/body", "{'main':null}"), 200);
  }

  @Test
  void aConstraintHoldsOnAFieldThatOnlyTheConstructorSets() {
    twins.match(web -> web.post("/renamed", "{'user':''}"), 422);
    twins.match(web -> web.post("/renamed", "{'user':'a'}"), 200);
  }
}
