package io.codecbind.demo.orders;

import io.codecbind.Dto;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Strict, so that a misspelt key is an error with a suggestion rather than a lost value. */
@Dto(strict = true)
record NewOrder(
    UUID customerId,
    @Size(min = 1, max = 50) List<Line> items,
    Payment payment,
    Optional<@Future LocalDate> deliverOn) {}
