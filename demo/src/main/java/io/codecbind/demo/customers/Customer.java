package io.codecbind.demo.customers;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Phone;
import jakarta.validation.constraints.Min;
import java.util.Optional;
import java.util.UUID;

/** A customer, as the API shows one. */
@Dto
public record Customer(
    @JsonProperty(access = JsonProperty.Access.READ_ONLY) UUID id,
    NonEmptyString name,
    Email email,
    @Min(18) int age,
    Optional<Phone> phone,
    @WithDefault("FREE") Plan plan) {

  /** What a customer pays for delivery. */
  public enum Plan {
    FREE,
    PLUS
  }
}
