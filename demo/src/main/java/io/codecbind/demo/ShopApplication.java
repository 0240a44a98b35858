package io.codecbind.demo;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import java.time.Clock;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Starts the shop. Swagger UI is at {@code /swagger-ui.html}. */
@SpringBootApplication
@OpenAPIDefinition(info = @Info(title = "Codecbind shop", version = "1"))
public class ShopApplication {

  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
  }

  /** {@code @Past} and {@code @Future} tell the time by this bean, too. */
  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }
}
