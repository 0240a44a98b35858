package io.codecbind.spring.blackbox;

import static io.codecbind.spring.blackbox.App.Client.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Dto;
import io.codecbind.types.Email;
import io.codecbind.types.Slug;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class ValidationTest {
  private static final AtomicInteger LOOKUPS = new AtomicInteger();

  static final class Directory {
    boolean has(String name) {
      LOOKUPS.incrementAndGet();
      return "root".equals(name);
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.FIELD, ElementType.PARAMETER})
  @Constraint(validatedBy = FreeNameCheck.class)
  @interface FreeName {
    String message() default "{name.taken}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  record FreeNameCheck(Directory directory) implements ConstraintValidator<FreeName, Object> {
    @Override
    public boolean isValid(Object name, ConstraintValidatorContext context) {
      return name == null || !directory.has(name.toString());
    }
  }

  interface Create {}

  interface Update extends Default {}

  @Dto
  record Account(
      @Null(groups = Create.class) @NotNull(groups = Update.class) Long id,
      @FreeName @Size(min = 4, message = "{name.short}") String name,
      Optional<@Past LocalDate> born,
      Optional<@Size(max = 9) Email> email) {}

  @RestController
  static class Endpoints {
    @PostMapping("/account")
    String account(@RequestBody Account account) {
      return account.name();
    }

    @PostMapping("/leftover/{page}")
    int leftover(
        @PathVariable @Min(1) int page, @Valid @RequestBody List<@Valid Account> accounts) {
      return page;
    }

    @PostMapping("/create")
    String create(@Validated(Create.class) @RequestBody Account account) {
      return account.name();
    }

    @PostMapping("/update")
    String update(@Validated(Update.class) @RequestBody Account account) {
      return account.name();
    }

    @GetMapping("/free")
    Slug free(@RequestParam @FreeName Slug name, @RequestParam @FreeName String other) {
      return name;
    }
  }

  @RestController
  @Validated
  static class Proxied {
    @PostMapping("/proxied")
    int proxied(@RequestParam @Min(1) int page, @RequestBody Account account) {
      return page;
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class Beans {
    @Bean
    Clock clock() {
      return Clock.fixed(Instant.parse("2000-01-01T00:00:00Z"), ZoneOffset.UTC);
    }

    @Bean
    MessageSource messageSource() {
      StaticMessageSource messages = new StaticMessageSource();
      messages.addMessages(
          Map.of(
              "name.taken",
              "ist vergeben",
              "name.short",
              "braucht {min} Zeichen",
              "codecbind.INVALID_EMAIL",
              "{value} ist's nicht",
              "codecbind.detail",
              "Ungültig"),
          Locale.GERMAN);
      return messages;
    }
  }

  private static final App APP =
      App.of(Endpoints.class, Proxied.class, Directory.class, Beans.class);

  @Test
  void aValidatorWithABeanRunsBesideCompiledRulesAndTheApplicationsClock() {
    APP.run(
        client -> {
          client
              .post("/account", "{'name':'root','id':'x','born':'2010-01-01'}")
              .fails("body:id INVALID_TYPE", "body:born TOO_LATE", "body:name FREE_NAME");
          client
              .get("/free?name=root&other=root")
              .fails("query:name FREE_NAME", "query:other FREE_NAME");
          client.post("/proxied?page=0", "{}").fails("query:page TOO_SMALL", "body:name REQUIRED");
          client.post("/proxied?page=1", "{'name':'adam'}").gives("1");
        });
  }

  @Test
  void aLeftoverValidDoublesNothing() {
    APP.run(
        client -> {
          LOOKUPS.set(0);
          client.post("/leftover/1", "[{'name':'adam','email':'a@b.co'}]").gives("1");
          assertThat(LOOKUPS).hasValue(1);
          client
              .post("/leftover/0", "[{'name':'root'}]")
              .fails("path:page TOO_SMALL", "body:[0].name FREE_NAME");
        });
  }

  @Test
  void groupsChooseTheConstraints() {
    APP.run(
        client -> {
          client.post("/create", "{'id':1,'name':'a'}").fails("body:id INVALID_VALUE");
          client.post("/update", "{'name':'a'}").fails("body:name TOO_SHORT", "body:id REQUIRED");
          client.post("/account", "{'name':'adam'}").says("adam");
        });
  }

  @Test
  void wordingFollowsTheRequestsLocaleAndLeavesInputAsText() {
    APP.run(
        client -> {
          Reply reply =
              client.send(
                  request("/leftover/1", "[{'name':'a','email':'${1+1}{min}{0}'},{'name':'root'}]")
                      .locale(Locale.GERMAN));
          assertThat(reply.each("message"))
              .containsExactly("braucht 4 Zeichen", "${1+1}{min}{0} ist's nicht", "ist vergeben");
          assertThat(reply.json().get("detail").asString()).isEqualTo("Ungültig");
          assertThat(client.post("/account", "{'name':'adam','email':'x'}").each("message"))
              .containsExactly("Must be an email address");
        });
  }
}
