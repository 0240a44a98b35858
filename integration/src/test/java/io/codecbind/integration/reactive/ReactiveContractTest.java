package io.codecbind.integration.reactive;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Dto;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.test.ControllerContract;
import io.codecbind.types.Email;
import io.codecbind.types.Slug;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@WebFluxTest
@ContextConfiguration(
    classes = {ReactiveContractTest.OrderController.class, ReactiveContractTest.Careless.class})
class ReactiveContractTest {
  @Dto
  record Order(Email email, @Min(1) @Max(9) int count) {}

  @RestController
  static class OrderController {
    @PostMapping("/orders/{id:\\d+}")
    Mono<Order> body(
        @PathVariable @Min(0) long id,
        @RequestHeader("X-Mail") Email mail,
        @CookieValue Slug theme,
        @RequestBody Mono<Order> order) {
      return order;
    }

    @GetMapping(path = "/orders", params = "mode=all")
    Flux<Order> query(@Decode(Source.QUERY) Order order) {
      return Flux.just(order);
    }

    @PostMapping("/form")
    void form(@Decode(Source.FORM) Order order) {}

    @PostMapping("/part")
    void part(@RequestPart Order order) {}
  }

  @RestController
  static class Careless {
    @PostMapping("/careless")
    Flux<Order> tooMany(@RequestBody Order order) {
      return Flux.just(new Order(order.email, 10));
    }
  }

  @Autowired private WebTestClient client;
  @Autowired private ApplicationContext context;

  @Test
  void aSoundControllerPassesInEverySource() {
    assertThatCode(
            () -> {
              ControllerContract.of(client, context, OrderController.class)
                  .requireSuccess()
                  .check();
            })
        .doesNotThrowAnyException();
  }

  @Test
  void aResponseThatBreaksItsSchemaIsCaught() {
    assertThatThrownBy(ControllerContract.of(client, context, Careless.class)::check)
        .hasMessageContainingAll("Careless#tooMany", "/0/count", "curl -X POST");
  }
}
