package io.codecbind.integration.twins.rest;

import io.codecbind.integration.twins.Twin;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.rest.webmvc.BasePathAwareController;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;

/** A controller that Spring Data REST's own adapter serves, and one that the usual adapter does. */
@Import({DataRest.Exported.class, DataRest.Ordinary.class})
@EntityScan
@EnableJpaRepositories
public class DataRest {
  @Twin
  public record Label(@NotBlank String text) {}

  @Bean
  ApplicationRunner stock(Shelves shelves) {
    return arguments -> {
      Shelf shelf = new Shelf();
      shelf.id = 1L;
      shelf.label = "stored";
      shelves.save(shelf);
    };
  }

  @BasePathAwareController
  public static class Exported {
    @PostMapping("/labels")
    @ResponseBody
    String label(@Valid @RequestBody Label label, Pageable page) {
      return label.text() + " " + page.getPageSize();
    }
  }

  @RestController
  public static class Ordinary {
    @GetMapping("/shelf")
    String shelf(@RequestParam Shelf shelf) {
      return shelf.label;
    }
  }
}
