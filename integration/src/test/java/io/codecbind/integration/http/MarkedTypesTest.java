package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PastOrPresent;
import java.time.Duration;
import java.time.Instant;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.annotation.JsonDeserialize;

/** What Spring does with a declaration, it still does when the declaration is marked. */
@ExtendWith(OutputCaptureExtension.class)
class MarkedTypesTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Shape {}

  @Dto
  record Circle(@Min(1) int radius, @NotBlank String name) implements Shape {}

  @JsonDeserialize(as = Square.class)
  interface Tile {}

  @Dto
  record Square(@Min(1) int side) implements Tile {}

  interface Named {
    @NotBlank
    String getName();
  }

  @Dto
  record Person(String name, @Min(18) int age) implements Named {
    @Override
    public String getName() {
      return name;
    }
  }

  @Dto
  record Rename(@Decode(Source.PATH) long id, String name) {}

  @Dto
  public static class Profile {
    private String role = "user";

    public String getRole() {
      return role;
    }
  }

  @Dto
  @ConfigurationProperties("shop")
  record ShopProperties(String name) {}

  @RestController
  @EnableConfigurationProperties(ShopProperties.class)
  static class Handlers {
    @PostMapping("/shapes")
    Shape shape(@RequestBody Shape shape) {
      return shape;
    }

    @PostMapping("/tiles")
    void tile(@RequestBody Tile tile) {}

    @PostMapping("/people")
    Person person(@Validated(Named.class) @RequestBody Person person) {
      return person;
    }

    @PostMapping("/names/{id}")
    void rename(@RequestBody Rename rename) {}

    @GetMapping("/profile")
    void profile(Profile profile) {}
  }

  @Test
  void faultsAreListedAndIdleMarksAreNamed(CapturedOutput log) {
    try (Web web = Web.start(Web.application(Handlers.class))) {
      web.post("/shapes", "{'kind':'circle','radius':0,'name':' '}")
          .fails(400, "body:radius TOO_SMALL", "body:name BLANK");
      web.post("/tiles", "{'side':0}").fails(400, "body:side TOO_SMALL");
      web.post("/people", "{'name':' ','age':1}").fails(400, "body:name BLANK");
    }
    assertThat(log.getAll().lines().filter(line -> line.contains("WARN")))
        .anyMatch(line -> line.contains("ShopProperties: @Dto has no effect"))
        .anyMatch(line -> line.contains("@Decode") && line.contains("Rename"))
        .anyMatch(line -> line.contains("role"));
  }

  @Dto
  record Reading(@PastOrPresent Instant at) {}

  @RestController
  static class Readings {
    @Bean
    static ValidationConfigurationCustomizer tolerantClock() {
      return configuration ->
          ((HibernateValidatorConfiguration) configuration)
              .temporalValidationTolerance(Duration.ofHours(2));
    }

    @PostMapping("/readings")
    void add(@RequestBody Reading reading) {}
  }

  @Test
  void theClockHasTheValidatorsTolerance() {
    try (Web web = Web.start(Web.application(Readings.class))) {
      web.post("/readings", "{'at':'" + Instant.now().plus(Duration.ofHours(1)) + "'}")
          .hasStatus(200);
      web.post("/readings", "{'at':'" + Instant.now().plus(Duration.ofHours(3)) + "'}")
          .hasStatus(400);
    }
  }
}
