package io.codecbind.integration.reactive;

import io.codecbind.types.Port;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@WebFluxTest
class WebFluxSliceTest {

  @SpringBootConfiguration
  @RestController
  static class Ports {
    @GetMapping("/ports/{port}")
    Port port(@PathVariable Port port) {
      return port;
    }
  }

  @Test
  void theSliceDecodes(@Autowired WebTestClient client) {
    client.get().uri("/ports/80").exchange().expectBody().json("80");
    client
        .get()
        .uri("/ports/-1")
        .exchange()
        .expectStatus()
        .isBadRequest()
        .expectBody()
        .jsonPath("$.errors[0].code")
        .isEqualTo("INVALID_PORT");
  }
}
