package io.codecbind.bench;

import io.codecbind.Dto;
import io.codecbind.bench.Plain.Delivery;
import io.codecbind.types.Email;
import io.codecbind.types.Slug;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;

/**
 * The same order and rules as a Codecbind user declares them: value types and Jakarta's
 * annotations.
 */
public final class Typed {
  private Typed() {}

  /** An order. */
  @Dto
  public record Order(
      UUID id, Customer customer, Delivery delivery, LocalDate due, @NotEmpty List<Line> lines) {}

  /** Who ordered. */
  public record Customer(@NotBlank @Size(max = 80) String name, Email email) {}

  /** One line of an order. */
  public record Line(
      Slug sku,
      @NotBlank @Size(max = 80) String title,
      @Min(1) @Max(999) int quantity,
      @PositiveOrZero BigDecimal price) {}
}
