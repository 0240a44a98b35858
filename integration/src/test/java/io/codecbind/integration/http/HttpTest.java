package io.codecbind.integration.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Port;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.validation.constraints.Size;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The build runs these once on Spring MVC with Tomcat, and once on WebFlux with Netty. */
class HttpTest {

  private static final String ANN = "{'email':'a@b.co','age':20}";
  private static final String ID = "00000000-0000-4000-8000-000000000000";
  private static Web web;

  @RestController
  static class Handled {
    @GetMapping("/handled/{port}")
    Port port(@PathVariable Port port) {
      return port;
    }

    @ExceptionHandler(produces = "text/csv")
    ResponseEntity<String> csv(DecodeException failure) {
      return ResponseEntity.badRequest().body("csv");
    }

    @ExceptionHandler
    ResponseEntity<String> refuse(DecodeException failure, HandlerMethod handler, Locale locale) {
      return ResponseEntity.status(422)
          .body(
              handler.getMethod().getName()
                  + " "
                  + locale
                  + " "
                  + failure.violations().get(0).code());
    }
  }

  @RestController
  static class Edits {
    @Dto
    public static class Account {
      private int id = 7;

      @Size(max = 5)
      private String name = "old";

      public int getId() {
        return id;
      }

      public void setId(int id) {
        this.id = id;
      }

      public String getName() {
        return name;
      }

      public void setName(String name) {
        this.name = name;
      }
    }

    @ModelAttribute("account")
    Account load() {
      Account account = new Account();
      account.setId(8);
      return account;
    }

    @ModelAttribute
    People.Search search() {
      return new People.Search(5, List.of(), Optional.empty(), Optional.empty());
    }

    @PostMapping("/edit")
    Account edit(@ModelAttribute("account") Account account) {
      return account;
    }

    @GetMapping("/again")
    int again(People.Search search) {
      return search.page();
    }

    @GetMapping("/twice")
    int twice(People.Bean first, People.Bean second) {
      return first.size + second.size;
    }

    @GetMapping("/names/{name}")
    String name(@Decode(Source.PATH) String name) {
      return name;
    }
  }

  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler
    ResponseEntity<String> any(Exception failure) {
      return ResponseEntity.status(
              failure instanceof ErrorResponse known ? known.getStatusCode().value() : 500)
          .body("advice");
    }
  }

  @BeforeAll
  static void start() {
    web =
        Web.start(
            Web.application(People.class, Handled.class, Edits.class, CatchAll.class),
            "codecbind.limits.max-body-size=400KB");
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  @Test
  void runsOnTheServerThatTheBuildMeant() {
    assertThat(
            ((WebServerApplicationContext) web.context()).getWebServer().getClass().getSimpleName())
        .startsWith(System.getProperty("expected.server", "Tomcat"));
  }

  @Test
  void aBodyIsDecodedAndTheResponseEncoded() {
    web.post("/people", "{'email':'a@b.co','age':2e1,'ports':{'AB':80},'other':1}")
        .is(200, "{'email':'a@b.co','age':20,'ports':{'AB':80}}");
    web.post("/beans", "{'name':'Ann'}").is(200, "{'name':'Ann','size':20}");
    web.post("/entity", "['a@b.co']").is(200, "POST [a@b.co]");
    web.post("/optional", ANN).is(200, "present true");
  }

  @Test
  void aRefusalIsTheSameProblemWhateverIsAcceptedAndPassesCatchAllHandlers() {
    Web.Reply reply =
        web.call("POST", "/people").with("Accept", "text/html").json("{'email':'x','age':20}");
    assertThat(reply.response().headers().firstValue("Content-Type"))
        .hasValue("application/problem+json");
    assertThat(reply.json())
        .isEqualTo(
            JsonMapper.shared()
                .readTree(
                    """
                    {"title": "Bad Request", "status": 400, "detail": "Validation failed", "instance": "/people", "errors": [
                      {"in": "body", "field": "email", "pointer": "/email", "code": "INVALID_EMAIL", "expected": "Email", "value": "x",
                       "message": "Must be an email address", "suggestion": "Use the form name@example.com"}]}
                    """));
  }

  @Test
  void theFaultsOfAllParametersComeTogether() {
    web.call("PUT", "/all/80?email=a@b.co&count=3")
        .with("x-trace-id", ID, "Cookie", "sid=a%20b")
        .json(ANN)
        .is(200, "80 a@b.co 3 4 a b 20");
    web.call("PUT", "/all/99999?email=x&count=10")
        .with("Cookie", "sid=a")
        .json("{'age':1,'ports':{'ab':1}}")
        .fails(
            400,
            "path:port INVALID_PORT",
            "query:email INVALID_EMAIL",
            "query:count TOO_BIG",
            "header:X-Trace-Id REQUIRED",
            "cookie:sid TOO_SHORT",
            "body:age TOO_SMALL",
            "body:ports.ab INVALID_FORMAT",
            "body:email REQUIRED");
  }

  @ParameterizedTest
  @CsvSource({"'',query:count REQUIRED", "&count=x,query:count INVALID_TYPE"})
  void aPlainParameterFailsBesideTheOthers(String count, String fault) {
    web.call("PUT", "/all/-1?email=a@b.co" + count)
        .with("X-Trace-Id", ID, "Cookie", "sid=abc")
        .json(ANN)
        .fails(400, "path:port INVALID_PORT", fault);
  }

  @Test
  void aPlainBodyFailsBesideTheOthers() {
    web.post("/mixed/1", "{'name':'a','size':1}").is(200, "1 Plain[name=a, size=1]");
    web.post("/mixed/-1", "{'name':' ','size':1}")
        .fails(400, "path:port INVALID_PORT", "body:name BLANK");
    web.post("/mixed/1", "{'name':'a','size':'x'}").fails(400, "body:size INVALID_TYPE");
    web.post("/mixed/1", "{'name'").fails(400, "body:root MALFORMED_JSON");
    web.post("/mixed/1", "").fails(400, "body:root REQUIRED");
  }

  @Test
  void otherHandlersAndOtherFailuresAreLeftToSpring() {
    web.post("/plain", "{'name':' ','size':1}").hasStatus(400);
    assertThat(web.post("/plain", "{'name':' ','size':1}").response().body())
        .isIn("local", "advice");
    web.get("/upstream").is(502, "local");
  }

  @Test
  void anOwnHandlerAnswers() {
    web.get("/handled/x", "Accept-Language", "de").is(422, "port de INVALID_TYPE");
    web.get("/handled/x", "Accept", "text/csv").is(400, "csv");
  }

  @Test
  void aMissingBodyIsRequiredUnlessOptional() {
    web.call("POST", "/people")
        .send(HttpRequest.BodyPublishers.noBody())
        .fails(400, "body:root REQUIRED");
    web.post("/people", "").fails(400, "body:root REQUIRED");
    web.post("/people", "null").fails(400, "body:root REQUIRED");
    web.post("/optional", "").is(200, "present false");
    web.post("/optional", "null").is(200, "present false");
  }

  @Test
  void anotherMediaTypeIsA415() {
    web.call("POST", "/people").text("text/plain", "{}").hasStatus(415);
    web.call("POST", "/people").text("nonsense", "{}").hasStatus(415);
    web.call("POST", "/people").send(HttpRequest.BodyPublishers.ofString("{}")).hasStatus(415);
    web.call("POST", "/people").form("age=1").hasStatus(415);
    web.post("/form", "{}").hasStatus(415);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,'\uFEFF',''", "UTF-16LE,'',''", "ISO-8859-1,'',;charset=ISO-8859-1"})
  void charsetsAreRead(String charset, String mark, String declared) {
    byte[] body = (mark + "{\"name\":\"Zoë\"}").getBytes(Charset.forName(charset));
    web.call("POST", "/beans")
        .with("Content-Type", "application/json" + declared)
        .send(HttpRequest.BodyPublishers.ofByteArray(body))
        .is(200, "{'name':'Zoë','size':20}");
  }

  @Test
  void theLimitsHold() {
    web.post("/people", "{'email':'a@b.co','age':20,'other':'" + "x".repeat(300_000) + "'}")
        .hasStatus(200);
    byte[] large = ("{\"other\":\"" + "x".repeat(420_000) + "\"}").getBytes(UTF_8);
    for (HttpRequest.BodyPublisher body :
        List.of(
            HttpRequest.BodyPublishers.ofByteArray(large),
            HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))) {
      web.call("POST", "/people")
          .with("Content-Type", "application/json")
          .send(body)
          .fails(413, "body:root BODY_TOO_LARGE");
    }
    web.post("/people", "{'other':" + "[".repeat(5000)).fails(400, "body:root TOO_DEEP");
    assertThat(
            web.post("/entity", "[" + "1,".repeat(200) + "1]").json().get("truncated").asBoolean())
        .isTrue();
  }

  @Test
  void aQueryIsCoerced() {
    web.get("/people?page=010&ids=1,2&price.min=1&price%5Bmax%5D=2&text=a+%C3%A9")
        .is(200, "{'page':10,'ids':[1,2],'price':{'min':1,'max':2},'text':'a é'}");
    web.get("/people?page&text").is(200, "{'page':1,'ids':[],'text':''}");
    web.get("/people?page=1&page=2&ids=x&pgae=1")
        .fails(
            400,
            "query:pgae UNKNOWN_FIELD",
            "query:page DUPLICATE_FIELD",
            "query:ids[0] INVALID_TYPE");
    web.get("/people?text=%E9").fails(400, "query:text INVALID_FORMAT");
  }

  @Test
  void aFormIsApartFromTheQuery() {
    web.call("POST", "/form?page=9")
        .form("page=2&ids=&text=%C3%A9")
        .is(200, "{'page':2,'ids':[],'text':'é'}");
    web.call("POST", "/form").parts("page\n\n3").is(200, "{'page':3,'ids':[]}");
    web.call("POST", "/form").form("page=x").fails(400, "form:page INVALID_TYPE");
    for (String misencoded : List.of("text=%E9", "text=100%")) {
      Web.Reply reply = web.call("POST", "/form").form(misencoded);
      reply.hasStatus(400);
      assertThat(reply.json().at("/errors/0/code").asString()).isEqualTo("INVALID_FORMAT");
    }
  }

  @Test
  void aModelAttributeTakesTheQueryTheFormAndThePath() {
    web.call("POST", "/model/4?ids=1").form("text=a").is(200, "{'page':4,'ids':[1],'text':'a'}");
    web.call("POST", "/model/x?ids=y")
        .form("price.min=z&price.max=1")
        .fails(
            400,
            "path:page INVALID_TYPE",
            "query:ids[0] INVALID_TYPE",
            "form:price.min INVALID_TYPE");
  }

  @Test
  void aRequestIsBoundOverWhatTheModelHolds() {
    web.call("POST", "/edit").form("name=new").is(200, "{'id':8,'name':'new'}");
    web.call("POST", "/edit").form("name=too+long").fails(400, "form:name TOO_LONG");
    web.call("POST", "/edit").form("id=x").fails(400, "form:id INVALID_TYPE");
    web.get("/twice?name=a").is(200, "40");
    web.get("/again").is(200, "5");
    web.get("/again?page=6").is(200, "6");
  }

  @Test
  void undecodableBytesAreNeverReplaced() {
    web.get("/names/%FF").hasStatus(400);
    web.get("/names/%EF%BF%BD").is(200, "\uFFFD");
    byte[] form =
        "--cut\r\nContent-Disposition: form-data; name=text\r\n\r\n\u00FF\r\n--cut--\r\n"
            .getBytes(ISO_8859_1);
    web.call("POST", "/form")
        .with("Content-Type", "multipart/form-data; boundary=cut")
        .send(HttpRequest.BodyPublishers.ofByteArray(form))
        .fails(400, "form:text INVALID_FORMAT");
  }

  @Test
  void partsAreDecodedWithOrWithoutAType() {
    web.call("POST", "/parts")
        .parts("meta\n\n" + ANN, "to\n\na@b.co", "to\n\nc@d.co")
        .is(200, "20 [a@b.co, c@d.co]");
    web.call("POST", "/parts")
        .parts("meta; filename=blob\nContent-Type: application/json\n\n{'age':20}", "to\n\n['x']")
        .fails(400, "part:meta.email REQUIRED", "part:to[0] INVALID_EMAIL");
    web.call("POST", "/parts")
        .parts("meta\n\n" + ANN, "meta\n\n" + ANN)
        .fails(400, "part:meta DUPLICATE_FIELD", "part:to REQUIRED");
    web.post("/parts", ANN).fails(400, "part:meta REQUIRED", "part:to REQUIRED");
  }

  @Test
  void aHandlerCanBlameTheCaller() {
    web.call("PATCH", "/people")
        .text("application/merge-patch+json", "{\"nick\":null}")
        .is(200, "{'email':'a@b.co','age':30,'ports':{}}");
    web.call("PATCH", "/people").json("{'age':1}").fails(400, "body:age TOO_SMALL");
    web.get("/unwrap?json=-1").fails(400, "query:root INVALID_PORT");
  }

  @Test
  void messagesAreInTheRequestsLanguage() {
    assertThat(
            web.call("POST", "/people")
                .with("Accept-Language", "de")
                .json("{'age':1}")
                .json()
                .findValuesAsString("message"))
        .containsExactly("Zu klein", "Ein Wert fehlt");
    assertThat(
            web.get("/unwrap?json=null", "Accept-Language", "de")
                .json()
                .findValuesAsString("message"))
        .containsExactly("Ein Wert fehlt");
  }

  @Test
  void theDocumentFollowsTheCodecs() {
    JsonNode document = web.get("/v3/api-docs").json();
    JsonNode people = document.at("/paths/~1people");
    assertThat(people.at("/get/parameters").findValuesAsString("name"))
        .containsExactly("page", "ids", "price.min", "price.max", "text");
    assertThat(people.at("/post/requestBody/content/application~1json/schema/$ref").asString())
        .endsWith("/PersonInput");
    assertThat(
            people
                .at("/post/responses/400/content/application~1problem+json/schema/$ref")
                .asString())
        .endsWith("/ValidationProblem");
    assertThat(
            document
                .at("/components/schemas/PersonInput/required")
                .valueStream()
                .map(JsonNode::asString))
        .containsExactlyInAnyOrder("email", "age");
    assertThat(document.at("/components/schemas/BeanInput/properties/size/default").asInt())
        .isEqualTo(20);
    assertThat(document.at("/paths/~1handled~1{port}/get/responses").propertyNames())
        .containsExactly("200");
  }

  @Test
  void refusalsAreCountedByRouteAndCode() {
    MeterRegistry meters = web.context().getBean(MeterRegistry.class);
    meters.clear();
    web.post("/entity", "['x','y',1]");
    web.post("/entity", "['x']");
    web.post("/entity", "[]");
    web.get("/handled/-1");
    web.get("/handled/-2");
    web.get("/upstream");
    assertThat(meters.find("codecbind.requests.refused").counters())
        .map(
            counter ->
                Stream.of("method", "route", "code").map(counter.getId()::getTag).toList()
                    + " "
                    + counter.count())
        .containsExactlyInAnyOrder(
            "[POST, /entity, INVALID_EMAIL] 2.0",
            "[POST, /entity, INVALID_TYPE] 1.0",
            "[GET, /handled/{port}, INVALID_PORT] 2.0");
  }
}
