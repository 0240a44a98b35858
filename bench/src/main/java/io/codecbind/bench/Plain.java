package io.codecbind.bench;

import io.avaje.jsonb.Json;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;

/** The order as the peers declare it: plain types under Jakarta's annotations. */
public final class Plain {
  static final String SLUG = "[a-z0-9]+(?:-[a-z0-9]+)*";

  private Plain() {}

  /** How an order is sent. */
  public enum Delivery {
    STANDARD,
    EXPRESS
  }

  /** An order. */
  @Json
  @Valid
  public record Order(
      @NotNull UUID id,
      @NotNull @Valid Customer customer,
      @NotNull Delivery delivery,
      @NotNull LocalDate due,
      @NotEmpty List<@Valid Line> lines) {}

  /** Who ordered. */
  @Json
  @Valid
  public record Customer(@NotBlank @Size(max = 80) String name, @NotNull @Email String email) {}

  /** One line of an order. */
  @Json
  @Valid
  public record Line(
      @NotNull @Pattern(regexp = SLUG) String sku,
      @NotBlank @Size(max = 80) String title,
      @Min(1) @Max(999) int quantity,
      @NotNull @PositiveOrZero BigDecimal price) {}
}
