package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.Decode;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Min;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

class StartupTest {
  interface Money {}

  record Line(Money price) {}

  @Dto
  record Basket(List<Line> items) {}

  record OneWay(int length) {
    static final Codec<OneWay> CODEC =
        Codecs.record(OneWay.class).field(OneWay::length, Codecs.string().map(String::length));
  }

  record Wrapper(List<OneWay> content) {}

  @RestController
  static class NoCodec {
    @PostMapping
    void create(@RequestBody Basket basket) {}
  }

  @RestController
  static class WritesOneWay {
    @GetMapping
    ResponseEntity<Wrapper> read() {
      return ResponseEntity.notFound().build();
    }
  }

  interface Weight {}

  @Dto
  record Several(
      Weight weight, @WithDefault("many") int count, Basket basket, @Min(1) LocalDate day) {}

  @RestController
  static class ManyMistakes {
    @PostMapping("/a")
    void create(
        @RequestBody Several body,
        @Decode(codec = "absent") OneWay other,
        @PathVariable Port port) {}

    @GetMapping("/b")
    @ResponseBody
    OneWay read(@RequestParam(defaultValue = "-1") Port port) {
      return null;
    }
  }

  @RestControllerAdvice
  static class OwnAdvice {
    @ExceptionHandler
    String invalid(MethodArgumentNotValidException invalid) {
      return "own";
    }

    @ExceptionHandler
    String any(Exception any) {
      return "any";
    }
  }

  @RestControllerAdvice
  static class InheritedAdvice extends ResponseEntityExceptionHandler {}

  @RestController
  static class Sound {
    @GetMapping("/a")
    void first(@RequestParam Port port) {}

    @GetMapping("/b")
    void second(@RequestParam Port port) {}
  }

  @RestController
  static class NoSuchBean {
    @PostMapping
    void create(@Decode(codec = "absent") OneWay body) {}
  }

  @RestController
  static class NoSuchVariable {
    @GetMapping("/{host}")
    void read(@PathVariable Port port) {}
  }

  @RestController
  static class BadDefault {
    @GetMapping
    void read(@RequestParam(defaultValue = "-1") Port port) {}
  }

  @RestController
  static class Unbacked {
    @PostMapping
    void create(@RequestBody Line line) {}

    @PutMapping
    void raw(@RequestBody byte[] bytes) {}
  }

  @Test
  void aMistakeStopsStartUpAndNamesTheHandler() {
    App.of(NoCodec.class)
        .failsToStart("NoCodec#create > Basket.items[].price: no codec for Money, and Jackson");
    App.of(WritesOneWay.class).failsToStart("WritesOneWay#read > OneWay.length", "only decodes");

    App.of(NoSuchBean.class).failsToStart("NoSuchBean#create", "absent");
    App.of(NoSuchVariable.class).failsToStart("NoSuchVariable#read", "{port}");
    App.of(BadDefault.class).failsToStart("BadDefault#read", "default \"-1\" is invalid");
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void passthroughJudgesBodiesThatNoCodecBacks(CapturedOutput output) {
    App.of(Unbacked.class).runner().run(context -> assertThat(context).hasNotFailed());
    assertThat(output).doesNotContain("no codec backs");
    App.of(Unbacked.class)
        .with("codecbind.passthrough=warn")
        .runner()
        .run(context -> assertThat(context).hasNotFailed());
    assertThat(output)
        .contains("Unbacked#create: no codec backs the request body Line")
        .doesNotContain("Unbacked#raw");
    App.of(Unbacked.class)
        .with("codecbind.passthrough=fail")
        .failsToStart("Unbacked#create", "no codec backs");
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aMistakeIsReportedWithoutAStackTrace(CapturedOutput output) {
    SpringApplication application = new SpringApplication(NoCodec.class, App.WithoutSecurity.class);
    assertThatThrownBy(() -> application.run("--server.port=0"))
        .isInstanceOf(DeclarationException.class)
        .asString()
        .startsWith("io.codecbind.DeclarationException: NoCodec#create");
    assertThat(output)
        .contains(
            "APPLICATION FAILED TO START",
            "NoCodec#create > Basket.items[].price: no codec for Money")
        .doesNotContain("at io.codecbind");
  }

  @Test
  void oneStartReportsEveryMistakeOfEveryHandler() {
    App.of(ManyMistakes.class)
        .runner()
        .run(
            context ->
                assertThat(
                        context
                            .getStartupFailure()
                            .getMessage()
                            .lines()
                            .map(line -> line.substring(0, line.indexOf(':'))))
                    .containsExactlyInAnyOrder(
                        "ManyMistakes#create > Several.weight",
                        "ManyMistakes#create > Several.count",
                        "ManyMistakes#create > Several.basket.items[].price",
                        "ManyMistakes#create > Several.day",
                        "ManyMistakes#create",
                        "ManyMistakes#create",
                        "ManyMistakes#read > Port",
                        "ManyMistakes#read > OneWay.length"));
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void warnsOnceOfExceptionHandlersThatArePassedOver(CapturedOutput output) {
    App.of(Sound.class, OwnAdvice.class)
        .with("codecbind.errors.format=spring")
        .runner()
        .run(context -> assertThat(context).hasNotFailed());
    App.of(Sound.class)
        .with("spring.mvc.problemdetails.enabled=true")
        .runner()
        .run(context -> assertThat(context).hasNotFailed());
    assertThat(output).doesNotContain("will not see");
    App.of(Sound.class, OwnAdvice.class, InheritedAdvice.class)
        .runner()
        .run(context -> assertThat(context).hasNotFailed());
    assertThat(output)
        .containsOnlyOnce("will not see")
        .contains(
            "InheritedAdvice#handleException, OwnAdvice#invalid. Set codecbind.errors.format=spring");
  }
}
