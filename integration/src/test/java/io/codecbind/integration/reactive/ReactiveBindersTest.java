package io.codecbind.integration.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Dto;
import io.codecbind.integration.Web;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class ReactiveBindersTest {
  @Dto
  public static class Line {
    @Min(1)
    public int count = 1;

    public int getCount() {
      return count;
    }

    public void setCount(int count) {
      this.count = count;
    }
  }

  @RestController
  static class Lines {
    @InitBinder
    void even(WebDataBinder binder) {
      binder.addValidators(
          Validator.forInstanceOf(
              Line.class,
              (line, errors) -> {
                if (line.count % 2 == 0) {
                  errors.rejectValue("count", "even", "Must be odd");
                }
              }));
    }

    @ModelAttribute("stored")
    Mono<Line> stored() {
      return Mono.just(new Line());
    }

    @PostMapping("/one")
    Mono<Integer> one(@Valid @RequestBody Mono<Line> line) {
      return line.map(Line::getCount);
    }

    @PostMapping("/many")
    Mono<Long> many(@Valid @RequestBody Flux<Line> lines) {
      return lines.count();
    }

    @GetMapping("/stored")
    Mono<Integer> over(@Valid @ModelAttribute("stored") Mono<Line> line) {
      return line.map(Line::getCount);
    }
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void validatorsSeeWhatPublishersHold(CapturedOutput log) {
    try (Web web =
        Web.start(Web.application(Lines.class), "spring.http.codecs.max-in-memory-size=20MB")) {
      web.post("/one", "{'count':0}").fails(400, "body:count TOO_SMALL", "body:count EVEN");
      web.post("/many", "[{'count':1},{'count':2}]").fails(400, "body:[1].count EVEN");
      web.call("POST", "/many")
          .text("application/x-ndjson", "{}\n{\"count\":2}\n")
          .fails(400, "body:[1].count EVEN");
      web.get("/stored?count=3").is(200, "3");
      web.get("/stored?count=0").fails(400, "query:count TOO_SMALL", "query:count EVEN");
    }
    assertThat(log).contains("Lines#one: the JSON decoder takes 20971520 bytes");
  }
}
