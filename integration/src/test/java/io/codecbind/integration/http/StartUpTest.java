package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.DeclarationException;
import io.codecbind.integration.Web;
import io.codecbind.integration.shop.Shop;
import io.codecbind.spring.Decode;
import io.codecbind.spring.ErrorResponseCustomizer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class StartUpTest {

  static class OwnMapper {
    @Bean
    JsonMapper mapper() {
      return JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
          .build();
    }

    @Bean
    ErrorResponseCustomizer header() {
      return (response, failure) ->
          ResponseEntity.status(response.getStatusCode())
              .headers(response.getHeaders())
              .header("X-Faults", "" + failure.violations().size())
              .body(response.getBody());
    }
  }

  @Test
  void theApplicationsSettingsAndMapperApply() {
    try (Web other =
        Web.start(
            Web.application(People.class, OwnMapper.class),
            "codecbind.errors.format=nest",
            "codecbind.errors.unify=true",
            "codecbind.errors.include-value=false")) {
      other
          .post("/people", "{'Email':'a@b.co','Age':20}")
          .is(200, "{'Email':'a@b.co','Age':20,'Ports':{}}");
      Web.Reply reply = other.post("/plain", "{'Name':' ','Size':1}").fails(400, "body:Name BLANK");
      assertThat(reply.json().get("statusCode").asInt()).isEqualTo(400);
      assertThat(reply.response().headers().firstValue("X-Faults")).hasValue("1");
      assertThat(other.get("/unwrap?json=-1").json().findValues("value")).isEmpty();
    }
  }

  @RestController
  static class Mistaken {
    @PostMapping("/threads")
    void create(@Decode List<Runnable> threads) {}

    @PutMapping("/threads")
    void replace(@Decode Runnable task) {}
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void mistakesStopStartUpWithOneReport(CapturedOutput log) {
    assertThatThrownBy(() -> Web.start(Web.application(Mistaken.class)).close())
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("Mistaken#create > List<Runnable>[]: no codec for Runnable");
    assertThat(log).contains("APPLICATION FAILED TO START", "Mistaken#create", "Mistaken#replace");
  }

  @Test
  void theDocumentIsExported(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    Path document = folder.resolve("openapi.json");
    Process export =
        Jvm.start(
            log,
            System.getProperty("java.class.path"),
            Shop.class.getName(),
            "--codecbind.openapi.export=" + document,
            "--" + Web.NO_DATABASE);
    assertThat(export.waitFor()).as(Files.readString(log)).isZero();
    assertThat(
            JsonMapper.shared()
                .readTree(document)
                .at("/paths/~1orders/post/responses")
                .propertyNames())
        .containsExactly("200", "400");
  }
}
