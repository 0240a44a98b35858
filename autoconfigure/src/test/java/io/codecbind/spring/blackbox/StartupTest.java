package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Dto;
import io.codecbind.spring.Decode;
import io.codecbind.types.Port;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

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

  @RestController
  static class WithBindingResult {
    @PostMapping
    void create(@RequestBody OneWay body, BindingResult errors) {}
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
    App.of(WithBindingResult.class).failsToStart("WithBindingResult#create", "BindingResult");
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
        .isInstanceOf(DeclarationException.class);
    assertThat(output)
        .contains(
            "APPLICATION FAILED TO START",
            "NoCodec#create > Basket.items[].price: no codec for Money")
        .doesNotContain("at io.codecbind");
  }
}
