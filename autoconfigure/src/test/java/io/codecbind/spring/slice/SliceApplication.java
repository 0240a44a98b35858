package io.codecbind.spring.slice;

import io.codecbind.spring.Decode;
import java.util.Currency;
import java.util.Locale;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The application whose slices are tested. */
@SpringBootApplication
class SliceApplication {

  @RestController
  static class Prices {
    record Price(Currency currency, Locale locale) {}

    @PostMapping("/prices")
    Currency price(@Decode Price price) {
      return price.currency();
    }
  }
}
