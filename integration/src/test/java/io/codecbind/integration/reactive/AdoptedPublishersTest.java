package io.codecbind.integration.reactive;

import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.patch.Patch;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebExchangeBindException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The publishers of an existing application's handlers, under each switch. */
class AdoptedPublishersTest {
  public record Line(@NotBlank String sku, @Min(1) Integer count) {}

  @Dto
  public record Marked(@NotBlank String sku) {}

  @RestController
  static class Lines {
    @PostMapping("/one")
    Mono<Line> one(@Valid @RequestBody Mono<Line> line) {
      return line;
    }

    @PostMapping("/many")
    Mono<Long> many(@Valid @RequestBody Flux<Line> lines) {
      return lines.count();
    }

    @PostMapping("/entity")
    Mono<Line> entity(HttpEntity<Mono<Line>> entity) {
      return entity.getBody();
    }

    @PostMapping("/recovering")
    Mono<String> recovering(@Valid @RequestBody Mono<Line> line) {
      return recovered(line);
    }

    @PostMapping("/marked")
    Mono<String> marked(@RequestBody Mono<Marked> line) {
      return recovered(line);
    }

    @PatchMapping("/patch")
    Marked patch(@RequestBody Patch<List<Marked>> patch) {
      return patch.applyTo(List.of()).get(0);
    }

    @ExceptionHandler
    ResponseEntity<String> any(Exception any) {
      return ResponseEntity.internalServerError().body(any.getClass().getSimpleName());
    }

    private static Mono<String> recovered(Mono<?> value) {
      return value
          .map(Object::toString)
          .onErrorResume(
              WebExchangeBindException.class,
              invalid ->
                  Mono.just(
                      invalid.getFieldErrors().stream()
                          .map(FieldError::getCode)
                          .toList()
                          .toString()));
    }
  }

  @Test
  void unifyAnswersWhatAHandlerDoesNotRecoverFrom() {
    try (Web web = Web.start(Web.application(Lines.class), "codecbind.errors.unify=true")) {
      web.post("/one", "{'sku':'a','count':'2'}").is(200, "{'sku':'a','count':2}");
      web.post("/one", "{'sku':'','count':'x'}")
          .fails(400, "body:count INVALID_TYPE", "body:sku BLANK");
      web.post("/one", "{'sku':''}").fails(400, "body:sku BLANK");
      web.post("/one", "").fails(400, "body:root REQUIRED");
      web.post("/entity", "{'count':'x'}").fails(400, "body:count INVALID_TYPE");
      web.post("/many", "[{'sku':'a'},{'sku':'','count':'x'}]")
          .fails(400, "body:[1].count INVALID_TYPE", "body:[1].sku BLANK");
      web.post("/many", "[{'sku':'a'},{'sku':''}]").fails(400, "body:[1].sku BLANK");
      web.call("POST", "/many")
          .text("application/x-ndjson", "{\"sku\":\"a\"}\n{\"count\":[]}\n")
          .fails(400, "body:[1].count INVALID_TYPE");
      web.post("/recovering", "{'sku':''}").is(200, "[NotBlank]");
    }
  }

  @Test
  void springsExceptionComesThroughThePublisher() {
    try (Web web =
        Web.start(
            Web.application(Lines.class),
            "codecbind.errors.unify=true",
            "codecbind.errors.format=spring")) {
      web.post("/marked", "{}").is(200, "[NotBlank]");
      web.post("/recovering", "{'sku':'','count':'x'}").is(200, "[typeMismatch, NotBlank]");
      web.post("/one", "{").is(500, "ServerWebInputException");
      web.call("PATCH", "/patch").json("{'0':{}}").is(500, "WebExchangeBindException");
    }
  }
}
