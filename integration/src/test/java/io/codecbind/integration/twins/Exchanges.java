package io.codecbind.integration.twins;

import io.codecbind.integration.twins.Twins.Card;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.hateoas.config.EnableHypermediaSupport;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/**
 * Handlers of an application with a mapper of its own, hypermedia, and converters that know no
 * codecs.
 */
@RestController
@EnableHypermediaSupport(type = EnableHypermediaSupport.HypermediaType.HAL)
class Exchanges {
  /** A subclass of Jackson's converter reads this, with reading of its own. */
  static final MediaType SIGNED = MediaType.valueOf("application/x-signed");

  /** Gson reads and writes this. */
  static final MediaType GSON = MediaType.valueOf("application/x-gson");

  @Twin
  public record Person(@Nullable String firstName, @Min(18) int age) {}

  public record Batch(Person first) {}

  public record Plain(String firstName) {}

  public interface Adult {}

  @Bean
  static JsonMapper mapper() {
    return JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
  }

  /** Refuses a body that does not start with the signature, and takes that off. */
  static byte[] verified(byte[] body) {
    if (body[0] != '!') {
      throw new ResponseStatusException(HttpStatus.UNAUTHORIZED);
    }
    return Arrays.copyOfRange(body, 1, body.length);
  }

  @PostMapping("/person")
  Person person(@Valid @RequestBody Person person) {
    return person;
  }

  @PostMapping("/grouped")
  Person grouped(@Validated(Adult.class) @RequestBody Person person) {
    return person;
  }

  @PostMapping("/batch")
  String batch(@RequestBody Batch batch) {
    return batch.toString();
  }

  @PostMapping("/plain")
  Plain plain(@RequestBody Plain plain) {
    return plain;
  }

  @GetMapping("/card")
  Card card() {
    return new Card("4111");
  }

  @GetMapping("/wallet")
  Object wallet() {
    return Map.of("cards", List.of(card()));
  }

  @GetMapping("/hal/card")
  EntityModel<Card> linkedCard() {
    return EntityModel.of(card(), Link.of("/card"));
  }

  @GetMapping("/hal/plain")
  EntityModel<Plain> linkedPlain() {
    return EntityModel.of(new Plain("a"), Link.of("/plain"));
  }

  @GetMapping("/problem")
  ProblemDetail problem() {
    ProblemDetail problem = ProblemDetail.forStatus(409);
    problem.setProperty("why", "taken");
    return problem;
  }
}
