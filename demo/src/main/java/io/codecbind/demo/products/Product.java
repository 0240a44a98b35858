package io.codecbind.demo.products;

import io.codecbind.Dto;
import io.codecbind.types.Slug;
import java.math.BigDecimal;
import java.util.Set;

/** Something that the shop sells. */
@Dto
public record Product(Sku sku, String name, BigDecimal price, Set<Slug> tags) {}
