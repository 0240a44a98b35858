package io.codecbind.integration.twins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.codecbind.integration.Web.Reply;
import io.codecbind.integration.twins.rest.DataRest;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RequestTwinTest {
  @AutoClose static Twins twins;

  @BeforeAll
  static void start() {
    String strict = "codecbind.unknown-fields=reject";
    twins =
        Twins.REACTIVE
            ? Twins.start(
                List.of(Requests.class, ReactiveRequests.class), strict, "test.libraries=security")
            : Twins.start(
                List.of(Requests.class, ServletRequests.class, DataRest.class),
                strict,
                "test.libraries=security,datarest,hateoas",
                "spring.autoconfigure.exclude=",
                "spring.jpa.open-in-view=false",
                "spring.data.rest.base-path=/api");
  }

  @Test
  void springSecurityGivesThePrincipal() {
    twins.agree(web -> web.get("/me?name=admin"), "200 ann");
    twins.agree(web -> web.get("/me"), "200 ann");
  }

  @Test
  void aResolverThatIsAddedAfterStartUpWins() {
    twins.agree(web -> web.get("/late?name=admin"), "200 late");
    twins.marked().get("/late?tenant=x").fails(400, "query:tenant INVALID_ENUM");
  }

  @Test
  void springDataRestHasAnAdapterOfItsOwn() {
    assumeFalse(Twins.REACTIVE, "Spring Data REST is for servlets only");

    twins.agree(web -> web.post("/api/labels?size=3", "{'text':'a'}"), "200");
    twins.marked().post("/api/labels", "{'text':' '}").fails(400, "body:text BLANK");
    twins.agree(web -> web.get("/shelf?shelf=1"), "200 stored");
    twins.agree(web -> web.get("/shelf?shelf.id=1&shelf.label=mine"), "400");
    twins.match(web -> web.get("/api"), 200);
    assertThat(twins.marked().get("/api/shelves/1").json().propertyNames())
        .contains("_links", "label");
  }

  @Test
  void aFiltersWrapperSanitisesAddsAndHides() {
    twins.agree(
        web -> web.get("/wrapped/comment?text=%3Cb&hidden=x"),
        "200 Comment[text=&lt;b, hidden=null, added=MINE]");
    twins.agree(
        web -> web.get("/wrapped/tenant?tenant=THEIRS&tenant%5B%5D=THEIRS&tenant.0=THEIRS"),
        "200 [MINE]");
    twins.agree(web -> web.call("POST", "/wrapped/tenant").form("tenant=THEIRS"), "200 [MINE]");
    twins.agree(
        web -> web.call("POST", "/wrapped/hidden?hidden=THEIRS").form("hidden=THEIRS"), "200 null");
    twins.agree(
        web -> web.get("/wrapped/head", "X-Hidden", "THEIRS", "Cookie", "tenant=THEIRS"),
        "200 MINE null MINE");
    twins.agree(web -> web.get("/wrapped/head", "x-tenant", "THEIRS"), "200 MINE null MINE");
  }

  @Test
  void aFormDoesNotStandInForARewrittenQuery() {
    assumeTrue(Twins.REACTIVE, "A servlet request has one set of parameters");
    twins.agree(web -> web.call("POST", "/stripped").form("tenant=THEIRS"), "200 null");
    twins.differ(
        "a `@RequestParam` in a form on WebFlux",
        web -> web.call("POST", "/unstripped").form("tenant=THEIRS"),
        "200 null",
        "200 THEIRS");
  }

  @Test
  void aDefaultIsEvaluatedForEachRequest() {
    twins.agree(web -> web.get("/turn"), "200 MINE");
    twins.agree(web -> web.get("/turn?tenant=MINE"), "200 MINE");
    twins.agree(web -> web.get("/turn?tenant="), "200 THEIRS");
    twins.agree(web -> web.get("/placeholder"), "200 THEIRS");
    JsonNode paths = twins.marked().get("/v3/api-docs").json().get("paths");
    assertThat(paths.at("/~1turn/get/parameters/0").findValues("default")).isEmpty();
    assertThat(paths.at("/~1turn/get/parameters/0/required").asBoolean(false)).isFalse();
    assertThat(paths.at("/~1placeholder/get/parameters/0").findValuesAsString("default"))
        .containsExactly("THEIRS");
  }

  @Test
  void viewsSeePathVariables() {
    assumeFalse(Twins.REACTIVE, "WebFlux shows them to no view");
    twins.agree(web -> web.get("/view/MINE"), "200 MINE");
  }

  @Test
  void strictnessSparesWhatSpringReads() {
    twins.agree(web -> web.get("/search?v=2&q=a"), "200 Search[q=a]");
    twins.agree(web -> web.get("/search?v=2&q=a", "X-Version", "2"), "200 Search[q=a]");
    twins.marked().get("/search?v=2&w=2").fails(400, "query:w UNKNOWN_FIELD");
    if (!Twins.REACTIVE) {
      twins.agree(web -> web.get("/search?v=2&locale=de&format=csv"), "200 Search[q=null]");
    }
  }

  @Test
  void anUploadIsLeftForTheParameterThatWantsIt() {
    twins.agree(
        web -> web.call("POST", "/raw?tenant=MINE").parts("'file'; filename='a'\n\nbytes"),
        "200 MINE true");
    twins.agree(
        web -> web.call("POST", "/raw").parts("'file'; filename='a'\n\nbytes"), "200 null true");
  }

  @Test
  void aPartWithoutANameIsRefused() {
    for (String disposition :
        List.of(
            "Content-Disposition: form-data",
            "Content-Disposition: form-data; filename=\"a\"",
            "Content-Disposition: form-data; name",
            "Content-Type: text/plain",
            "Content-Disposition: form-data; name=\"\"",
            "Content-Disposition: form-data; name=\"\"; filename=\"a\"",
            "Content-Disposition: form-data; name=",
            "Content-Disposition: form-data; name=\"a\"; b")) {
      String body = "--cut\r\n" + disposition + "\r\n\r\nx\r\n--cut--\r\n";
      Reply reply =
          twins.marked().call("POST", "/upload").text("multipart/form-data; boundary=cut", body);
      reply.hasStatus(400);
      for (String path : List.of("/upload", "/wrapped/comment")) {
        String beside =
            "--cut\r\nContent-Disposition: form-data; name=\"text\"\r\n\r\nx\r\n" + body;
        assertThat(
                twins
                    .marked()
                    .call("POST", path)
                    .text("multipart/form-data; boundary=cut", beside)
                    .response()
                    .statusCode())
            .as(disposition)
            .isIn(200, 400);
      }
      assertThat(reply.json().findValuesAsString("code"))
          .as(disposition)
          .containsAnyOf("INVALID_FORMAT", "REQUIRED");
    }
  }

  @Test
  void anExceptionHandlerIsChosenByWhatItProduces() {
    for (String type : List.of("html", "csv")) {
      twins.match(
          web ->
              web.call("POST", "/negotiated")
                  .with("Accept", "text/" + type + ", */*;q=0.1")
                  .json("[]"),
          418);
      twins.agree(
          web -> web.call("POST", "/negotiated").with("Accept", "text/" + type).json("[]"),
          "418 " + type);
    }
    twins.agree(
        web -> web.call("POST", "/negotiated").with("Accept", "application/json").json("[]"),
        "400");
    if (!Twins.REACTIVE) {
      twins.match(web -> web.post("/negotiated?format=csv", "[]"), 418);
    }
  }
}
