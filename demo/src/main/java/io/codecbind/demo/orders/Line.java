package io.codecbind.demo.orders;

import io.codecbind.demo.products.Sku;
import io.codecbind.types.PositiveInteger;
import jakarta.validation.constraints.Max;

record Line(Sku sku, @Max(99) PositiveInteger quantity) {}
