package io.codecbind.demo.customers;

import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.demo.customers.Customer.Plan;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Phone;
import jakarta.validation.constraints.Min;
import java.util.Optional;

@Dto
record Signup(
    NonEmptyString name,
    @Unregistered Email email,
    @Min(18) int age,
    Optional<Phone> phone,
    @WithDefault("FREE") Plan plan) {}
