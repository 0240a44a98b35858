package io.codecbind.demo.products;

import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/products")
@Tag(name = "products")
class ProductController {
  private final Catalogue catalogue;

  ProductController(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @GetMapping
  List<Product> searchProducts(@Decode(Source.QUERY) Search search) {
    return catalogue.find(search);
  }

  @GetMapping("/{sku}")
  Product getProduct(@PathVariable Sku sku) {
    return catalogue.get(sku);
  }
}
