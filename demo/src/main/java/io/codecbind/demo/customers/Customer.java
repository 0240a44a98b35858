package io.codecbind.demo.customers;

import io.codecbind.Dto;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Phone;
import java.util.Optional;
import java.util.UUID;

/** A customer, as the API shows one. */
@Dto
public record Customer(
    UUID id, NonEmptyString name, Email email, int age, Optional<Phone> phone, Plan plan) {

  /** What a customer pays for delivery. */
  public enum Plan {
    FREE,
    PLUS
  }
}
