package io.codecbind.integration.manual;

import static io.codecbind.spring.Source.QUERY;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.Sensitive;
import io.codecbind.Violation;
import io.codecbind.integration.Web;
import io.codecbind.spring.Decode;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The examples of the pages on requests, on errors and on Spring's configuration. */
class RequestExamplesTest {

  /** A request's method, path and JSON body, and the answer that is shown for it. */
  private static final Pattern EXCHANGE =
      Pattern.compile(
          "curl (?:-X (\\w+) )?'?localhost:8080([^' ]*)'?"
              + "(?: -H 'Content-Type: application/json' -d '([^']*)')?\n```\n```json\n([^`]*)```");

  private static Web web;

  @RestController
  static class Handlers {
    @Dto
    record Meta(@Min(0) int floor) {}

    @PostMapping("/plans")
    Meta upload(@RequestPart Meta meta) {
      return meta;
    }

    record Range(int min, int max) {}

    record Filter(List<Integer> id, String sku, Range price, boolean inStock) {}

    @GetMapping("/products")
    Filter find(@Decode(QUERY) Filter filter) {
      return filter;
    }

    record Visit(@DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day) {}

    @GetMapping("/visits")
    Visit visit(@Decode(QUERY) Visit visit) {
      return visit;
    }

    record Item(BigDecimal price) {}

    @Dto
    record Order(List<Item> items) {}

    @PostMapping("/orders")
    void order(@RequestBody Order order) {}

    @Dto
    record Login(@Size(min = 8) String password, @Sensitive @Size(min = 4) String answer) {}

    @PostMapping("/login")
    void logIn(@RequestBody Login login) {}
  }

  @RestController
  static class OwnHandling {
    @PostMapping("/own")
    void order(@RequestBody Handlers.Order order) {}

    @ExceptionHandler(DecodeException.class)
    ResponseEntity<List<String>> refused(DecodeException failure) {
      List<String> codes = failure.violations().stream().map(Violation::code).toList();
      return ResponseEntity.status(failure.blamesCaller() ? 400 : 500).body(codes);
    }
  }

  @BeforeAll
  static void start() {
    web =
        Web.start(
            Web.application(Handlers.class, OwnHandling.class, SpringExamplesTest.Handlers.class),
            "mail.url=https://example.com");
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  /** Where a page shows an array, that is the response's list of errors. */
  @ParameterizedTest
  @ValueSource(strings = {"requests.md", "errors.md", "spring-configuration.md"})
  void everyRequestGetsTheAnswerThatIsShown(String name) throws IOException {
    String page = Files.readString(Path.of("../docs", name));
    List<MatchResult> exchanges = EXCHANGE.matcher(page).results().toList();
    assertThat(exchanges)
        .isNotEmpty()
        .hasSameSizeAs(page.lines().filter(line -> line.startsWith("curl ")).toList());
    SoftAssertions softly = new SoftAssertions();
    for (MatchResult exchange : exchanges) {
      JsonNode shown = JsonMapper.shared().readTree(exchange.group(4));
      JsonNode answer = send(exchange.group(1), exchange.group(2), exchange.group(3)).json();
      Object actual = shown.isArray() ? answer.path("errors") : answer;
      softly.assertThat(actual).as(exchange.group(2)).isEqualTo(shown);
    }
    softly.assertAll();
  }

  private static Web.Reply send(String method, String path, String json) {
    return json == null
        ? web.get(path)
        : web.call(requireNonNullElse(method, "POST"), path).json(json);
  }

  @Test
  void aFaultInAPartStartsWithItsName() {
    web.call("POST", "/plans").parts("meta\n\n{'floor':2}").is(200, "{'floor':2}");
    web.call("POST", "/plans")
        .parts("meta\n\n{'floor':-1}")
        .fails(400, "part:meta.floor TOO_SMALL");
  }

  @Test
  void theCodecsSpellingIsReadBesideADeclaredFormat() {
    web.get("/visits?day=2030-01-31").is(200, "{'day':'2030-01-31'}");
  }

  @Test
  void secretsAreNotShown() {
    Web.Reply reply =
        web.post("/login", "{'password':'abc','answer':'xyz'}")
            .fails(400, "body:password TOO_SHORT", "body:answer TOO_SHORT");
    assertThat(reply.json().findValues("value")).isEmpty();
  }

  @Test
  void anExceptionHandlerAnswersInstead() {
    web.post("/own", "{}").is(400, "['REQUIRED']");
  }
}
