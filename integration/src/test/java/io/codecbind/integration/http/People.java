package io.codecbind.integration.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Brand;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.spring.BadRequests;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that name neither web stack. */
@RestController
class People {

  @Brand
  record Sku(@Pattern(regexp = "[A-Z]+") String value) {}

  @Dto
  record Person(
      Email email,
      @Min(18) int age,
      Optional<String> nick,
      @WithDefault("{}") Map<Sku, Port> ports) {}

  record Range(int min, int max) {}

  @Dto(strict = true)
  record Search(
      @WithDefault("1") int page,
      @WithDefault("[]") List<Integer> ids,
      Optional<Range> price,
      Optional<String> text) {}

  record Trace(@JsonProperty("X-Trace-Id") UUID id) {}

  record Session(@Size(min = 3) String sid) {}

  record Plain(@NotBlank String name, int size) {}

  @Dto
  public static class Bean {
    @NotBlank public String name;
    public int size = 20;
  }

  @PostMapping("/people")
  Person create(@RequestBody Person person) {
    return person;
  }

  @PostMapping("/optional")
  String optional(@RequestBody Optional<Person> person) {
    return "present " + person.isPresent();
  }

  @PostMapping("/entity")
  String entity(RequestEntity<List<Email>> entity) {
    return entity.getMethod() + " " + entity.getBody();
  }

  @PostMapping("/beans")
  Bean bean(@RequestBody Bean bean) {
    return bean;
  }

  @GetMapping("/people")
  Search find(@Decode(Source.QUERY) Search search) {
    return search;
  }

  @PostMapping("/model/{page}")
  Search model(Search search) {
    return search;
  }

  @PostMapping("/form")
  Search form(@Decode(Source.FORM) Search search) {
    return search;
  }

  @PostMapping("/parts")
  String parts(@RequestPart Person meta, @RequestPart List<Email> to) {
    return meta.age() + " " + to;
  }

  @PutMapping("/all/{port}")
  String all(
      @PathVariable Port port,
      @RequestParam Email email,
      @RequestParam @Max(9) int count,
      @Decode(Source.HEADER) Trace trace,
      @Decode(Source.COOKIE) Session session,
      @RequestBody Person person) {
    return port
        + " "
        + email
        + " "
        + count
        + " "
        + trace.id().version()
        + " "
        + session.sid()
        + " "
        + person.age();
  }

  @PostMapping("/mixed/{port}")
  String mixed(@PathVariable Port port, @Valid @RequestBody Plain plain) {
    return port + " " + plain;
  }

  @PostMapping("/plain")
  String plain(@Valid @RequestBody Plain plain) {
    return plain.name();
  }

  @PatchMapping("/people")
  Person patch(@RequestBody Patch<Person> patch) {
    return patch.applyTo(new Person(new Email("a@b.co"), 30, Optional.of("ann"), Map.of()));
  }

  @GetMapping("/unwrap")
  Port unwrap(@RequestParam String json) {
    return BadRequests.unwrap(Port.CODEC.decode(json), Source.QUERY);
  }

  @GetMapping("/upstream")
  Port upstream() {
    return Port.CODEC.decodeOrThrow("-1");
  }

  @ExceptionHandler
  ResponseEntity<String> local(RuntimeException failure) {
    return ResponseEntity.status(
            failure instanceof DecodeException
                ? 502
                : failure instanceof ErrorResponse known ? known.getStatusCode().value() : 500)
        .body("local");
  }
}
