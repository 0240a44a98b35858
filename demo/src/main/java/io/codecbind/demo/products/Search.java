package io.codecbind.demo.products;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.WithDefault;
import io.codecbind.types.Slug;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A query such as {@code ?q=mug&tag=kitchen&price.max=15&limit=5}. */
record Search(
    @Schema(description = "A part of the name") Optional<String> q,
    @WithDefault("[]") Set<Slug> tag,
    Optional<PriceRange> price,
    @WithDefault("20") @Min(1) @Max(100) int limit) {

  record PriceRange(@WithDefault("0") @PositiveOrZero BigDecimal min, BigDecimal max) {
    static final Codec<PriceRange> CODEC =
        Codecs.record(PriceRange.class)
            .crossValidate(
                PriceRange::min,
                PriceRange::max,
                (min, max) -> min.compareTo(max) <= 0,
                "{shop.price.reversed}");

    boolean contains(BigDecimal price) {
      return price.compareTo(min) >= 0 && price.compareTo(max) <= 0;
    }
  }

  boolean matches(Product product) {
    return product.name().toLowerCase(Locale.ROOT).contains(q.orElse("").toLowerCase(Locale.ROOT))
        && product.tags().containsAll(tag)
        && price.map(range -> range.contains(product.price())).orElse(true);
  }
}
