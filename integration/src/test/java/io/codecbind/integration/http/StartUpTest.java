package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.DeclarationException;
import io.codecbind.integration.Web;
import io.codecbind.spring.Decode;
import io.codecbind.spring.ErrorResponseCustomizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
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
    void create(@Decode List<Thread> threads) {}
  }

  @Test
  void aMistakeStopsStartUp() {
    assertThatThrownBy(
            () ->
                Web.start(
                        Web.application(Mistaken.class),
                        "logging.level.org.springframework.boot=off")
                    .close())
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("Mistaken#create > List<Thread>[]: no codec for Thread");
  }
}
