package io.codecbind.demo.customers;

import io.codecbind.Dto;
import io.codecbind.demo.customers.Customer.Plan;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Phone;
import java.util.Optional;
import java.util.UUID;

/**
 * A customer without its id. The least age and the default plan are stated once, on {@link
 * Customer}.
 */
@Dto(from = Customer.class)
record Signup(
    NonEmptyString name, @Unregistered Email email, Integer age, Optional<Phone> phone, Plan plan) {

  Customer withNewId() {
    return new Customer(UUID.randomUUID(), name, email, age, phone, plan);
  }
}
