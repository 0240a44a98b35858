package io.codecbind.demo.products;

import io.codecbind.Codecbind;
import java.io.IOException;
import java.util.List;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Repository;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.core.type.TypeReference;

/** The products, which a codec reads from a file at start-up. */
@Repository
public class Catalogue {
  private final List<Product> products;

  Catalogue(Codecbind codecbind) throws IOException {
    this.products =
        codecbind
            .codec(new TypeReference<List<Product>>() {})
            .decodeOrThrow(new ClassPathResource("products.json").getContentAsByteArray());
  }

  /** The product with a stock-keeping unit; answers 404 if there is none. */
  public Product get(Sku sku) {
    return products.stream()
        .filter(product -> product.sku().equals(sku))
        .findFirst()
        .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND, "No such product"));
  }

  List<Product> find(Search search) {
    return products.stream().filter(search::matches).limit(search.limit()).toList();
  }
}
