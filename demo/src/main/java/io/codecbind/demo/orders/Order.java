package io.codecbind.demo.orders;

import io.codecbind.Dto;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

@Dto
record Order(
    UUID id,
    UUID customerId,
    List<Line> items,
    BigDecimal total,
    Optional<LocalDate> deliverOn,
    Instant placedAt) {}
