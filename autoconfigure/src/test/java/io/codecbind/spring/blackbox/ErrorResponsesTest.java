package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.BadRequests;
import io.codecbind.spring.ErrorResponseCustomizer;
import io.codecbind.spring.Source;
import jakarta.validation.constraints.Max;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

class ErrorResponsesTest {
  @Dto
  record Line(BigDecimal price, @WithDefault("1") @Max(9) int count) {}

  @RestController
  static class Endpoints {
    @PostMapping("/lines")
    int lines(@RequestBody List<Line> lines) {
      return lines.size();
    }

    @GetMapping("/upstream")
    Line upstream() {
      return Codecs.of(Line.class).decodeOrThrow("{}");
    }

    @GetMapping("/cursor")
    Line cursor(@RequestParam String cursor) {
      return BadRequests.unwrap(
          Codecs.of(Line.class).decodeValue(Map.of("price", cursor)), Source.QUERY);
    }
  }

  @RestControllerAdvice
  @org.springframework.core.annotation.Order(1)
  static class CatchAll {
    @ExceptionHandler(Exception.class)
    ResponseEntity<String> anything() {
      return ResponseEntity.internalServerError().body("caught");
    }
  }

  @RestControllerAdvice
  @org.springframework.core.annotation.Order(2)
  static class Own {
    @ExceptionHandler
    ResponseEntity<String> refused(DecodeException failure) {
      return ResponseEntity.status(409)
          .body(failure.violations().get(0).in() + " " + failure.blamesCaller());
    }
  }

  static class Reshaping implements ErrorResponseCustomizer {
    @Override
    public ResponseEntity<?> customize(ResponseEntity<?> response, DecodeException failure) {
      ((ProblemDetail) response.getBody()).setProperty("count", failure.violations().size());
      return response;
    }
  }

  private static final String BAD = "[{'price':'4.5','count':10}]";
  private static final String ENTRIES =
      "'errors':[{'in':'body','field':'[0].price','pointer':'/0/price','code':'INVALID_TYPE','message':'Expected number but received string','expected':'number','value':'4.5','suggestion':'Send a number without quotes'},"
          + "{'in':'body','field':'[0].count','pointer':'/0/count','code':'TOO_BIG','message':'Must be at most 9','expected':'integer','value':10,'params':{'max':9}}]";

  @Test
  void theProblemFormat() {
    App.of(Endpoints.class)
        .run(
            client -> {
              Reply reply = client.post("/lines", BAD);
              assertThat(reply.contentType()).isEqualTo("application/problem+json");
              assertThat(reply.json())
                  .isEqualTo(
                      Reply.parse(
                          "{'title':'Bad Request','status':400,'detail':'Validation failed','instance':'/lines',"
                              + ENTRIES
                              + "}"));
            });
  }

  @Test
  void theNestFormatAndAnotherStatus() {
    App.of(Endpoints.class)
        .with("codecbind.errors.format=nest")
        .run(
            client -> {
              Reply reply = client.post("/lines", BAD);
              assertThat(reply.contentType()).isEqualTo("application/json");
              assertThat(reply.json())
                  .isEqualTo(
                      Reply.parse(
                          "{'statusCode':400,'message':'Validation failed','error':'Bad Request',"
                              + ENTRIES
                              + "}"));
            });
    App.of(Endpoints.class)
        .with("codecbind.errors.status=422")
        .run(
            client ->
                assertThat(
                        client
                            .post("/lines", "[{}]")
                            .fails(422, "body:[0].price REQUIRED")
                            .json()
                            .get("status")
                            .asInt())
                    .isEqualTo(422));
  }

  @Test
  void aCatchAllHandlerGetsServerFaultsOnly() {
    App.of(Endpoints.class, CatchAll.class)
        .with("codecbind.errors.include-value=false")
        .run(
            client -> {
              client.post("/lines", "[{}]").fails("body:[0].price REQUIRED");
              assertThat(
                      client.get("/cursor?cursor=marker").fails("query:price INVALID_TYPE").text())
                  .doesNotContain("marker");
              assertThat(client.get("/upstream"))
                  .extracting(Reply::status, Reply::text)
                  .containsExactly(500, "caught");
            });
  }

  @Test
  void theApplicationsOwnHandlerWinsEvenBehindACatchAll() {
    App.of(Endpoints.class, CatchAll.class, Own.class)
        .run(
            client ->
                assertThat(client.post("/lines", BAD))
                    .extracting(Reply::status, Reply::text)
                    .containsExactly(409, "body true"));
  }

  @Test
  void aBeanCanReshapeTheResponse() {
    App.of(Endpoints.class, Reshaping.class)
        .run(
            client ->
                assertThat(client.post("/lines", BAD).json().get("count").asInt()).isEqualTo(2));
  }
}
