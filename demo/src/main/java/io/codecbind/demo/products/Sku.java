package io.codecbind.demo.products;

import io.codecbind.Brand;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Pattern;

/** The shop's own value type. It travels as a plain string. */
@Brand
@Schema(example = "MUG-1")
public record Sku(@Pattern(regexp = "[A-Z]{3}-\\d{1,6}") String value) {}
