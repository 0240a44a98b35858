package io.codecbind.integration.shop;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Optional;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** An application that tests process ahead of time, and load again as DevTools would. */
@SpringBootApplication(proxyBeanMethods = false)
@RestController
public class Shop {

  enum Size {
    SMALL,
    LARGE
  }

  @Target({ElementType.FIELD, ElementType.TYPE})
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = EvenValidator.class)
  @interface Even {
    String message() default "Must be even";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class EvenValidator implements ConstraintValidator<Even, Integer> {
    @Override
    public boolean isValid(Integer value, ConstraintValidatorContext context) {
      return value % 2 == 0;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "by")
  sealed interface Payment {
    record Invoice(Email to) implements Payment {}
  }

  static class Named {
    public String name;
  }

  static class Line extends Named {
    public Size size;
    @Even public int pairs;
  }

  interface Note {
    Codec<Note> CODEC =
        Codecs.union(Codecs.record(Text.class).field(Text::text, Codecs.string().minLength(1)));
  }

  record Text(String text) implements Note {}

  @Dto
  record Order(List<Line> lines, Payment payment, Optional<Note> note) {}

  record Paging(@WithDefault("1") int page) {}

  /** No handler shows this one. */
  @Dto
  record Event(Port port) {}

  public static void main(String[] arguments) {
    SpringApplication.run(Shop.class, arguments);
  }

  @PostMapping("/orders")
  ResponseEntity<Order> order(@RequestBody Order order, @Decode(Source.QUERY) Paging paging) {
    return ResponseEntity.ok(order);
  }

  /** Uses codecs that belong to the library, and so outlive the application. */
  @GetMapping("/constants")
  String constants() {
    Line line =
        Codecs.of(Line.class).decodeOrThrow("{\"name\":\"a\",\"size\":\"SMALL\",\"pairs\":2}");
    return Codecs.any().encode(List.of(new Paging(2), line)) + Port.CODEC.decodeOrThrow("80");
  }
}
