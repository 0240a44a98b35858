package io.codecbind.integration.reactive;

import io.codecbind.Dto;
import io.codecbind.integration.Web;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A {@code Flux} under {@code compatibility=spring} is read by Spring, within the limits. */
class CompatibleStreamsTest {
  @Dto(compatibility = Dto.Compatibility.SPRING)
  record Price(BigDecimal amount) {}

  @RestController
  static class Prices {
    @PostMapping("/prices")
    Mono<Long> count(@RequestBody Flux<Price> prices) {
      return prices.count();
    }
  }

  @Test
  void theLimitsHold() {
    try (Web web = Web.start(Web.application(Prices.class), "codecbind.limits.max-body-size=1KB")) {
      web.post("/prices", "[{'amount':'1'},{}]").is(200, "2");
      web.post("/prices", "[{'amount':1e999999}]").fails(400, "body:[0].amount TOO_BIG");
      web.post("/prices", "[" + "{},".repeat(400) + "{}]").hasStatus(413);
      web.call("POST", "/prices").text("application/x-ndjson", "{}\n".repeat(400)).is(200, "400");
    }
  }
}
