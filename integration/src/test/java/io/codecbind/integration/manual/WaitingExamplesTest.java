package io.codecbind.integration.manual;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.integration.Web;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Min;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

class WaitingExamplesTest {
  static class Accounts {
    CompletableFuture<Boolean> isFree(Email email) {
      return CompletableFuture.supplyAsync(() -> !email.value().startsWith("ann@"));
    }
  }

  @RestController
  static class Registrations {
    record Registration(Email email, @Min(18) int age) {}

    @Bean
    Codec<Registration> registrations(Accounts accounts) {
      return Codecs.record(Registration.class)
          .field(
              Registration::email,
              Codecs.of(Email.class).refineAsync(accounts::isFree, "Is already registered"));
    }

    @PostMapping("/registrations")
    Registration register(@RequestBody Registration registration) {
      return registration;
    }
  }

  @Test
  void aTakenAddressIsReportedWithTheOtherFaults() {
    try (Web web = Web.start(Web.application(Accounts.class, Registrations.class))) {
      web.post("/registrations", "{'email':'ann@example.com','age':17}")
          .fails(400, "body:email INVALID_VALUE", "body:age TOO_SMALL");
      web.post("/registrations", "{'email':'bo@example.com','age':18}").hasStatus(200);
    }
  }
}
