package io.codecbind.bench;

import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import java.util.UUID;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The same endpoints with codecs and with stock Spring. */
@SpringBootConfiguration
@EnableAutoConfiguration
@RestController
public class Server {

  /** A query of eight parameters. */
  public record Search(
      @NotBlank @Size(max = 80) String q,
      @Min(0) int page,
      @Min(1) @Max(100) int limit,
      boolean inStock,
      Plain.@NotNull Delivery delivery,
      @NotNull LocalDate since,
      @NotNull @Positive BigDecimal maxPrice,
      @NotNull UUID shop) {}

  public static void main(String[] args) {
    SpringApplication.run(Server.class, args);
  }

  @PostMapping("/codecbind")
  Typed.Order codecbind(@RequestBody Typed.Order order) {
    return order;
  }

  @PostMapping("/spring")
  Plain.Order spring(@Valid @RequestBody Plain.Order order) {
    return order;
  }

  @GetMapping("/codecbind")
  Search codecbindSearch(@Decode(Source.QUERY) Search search) {
    return search;
  }

  @GetMapping("/spring")
  Search springSearch(@Valid Search search) {
    return search;
  }

  /**
   * The least that a stock application needs to name the faults. It is faster than Spring Boot's
   * error page.
   */
  @ExceptionHandler
  ProblemDetail invalid(MethodArgumentNotValidException invalid) {
    ProblemDetail problem = ProblemDetail.forStatus(HttpStatus.BAD_REQUEST);
    problem.setProperty(
        "errors",
        invalid.getFieldErrors().stream()
            .map(
                error ->
                    Map.of(
                        "field",
                        error.getField(),
                        "message",
                        String.valueOf(error.getDefaultMessage())))
            .toList());
    return problem;
  }
}
