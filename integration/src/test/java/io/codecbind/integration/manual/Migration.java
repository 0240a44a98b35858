package io.codecbind.integration.manual;

import static io.codecbind.spring.Source.QUERY;

import io.codecbind.Dto;
import io.codecbind.spring.Decode;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import jakarta.validation.constraints.Min;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The side of the migration guide that uses Codecbind, and what both sides share. */
interface Migration {

  record Address(String city) {}

  record User(String name) {}

  record Search(String name) {}

  class Users {
    User add(After.Signup signup) {
      return new User(signup.name().value());
    }

    User add(ValidMigration.Before.Signup signup) {
      return new User(signup.name());
    }

    List<User> find(Search search) {
      return List.of(new User(search.name()));
    }
  }

  @RestController
  @RequestMapping("/after")
  class After {
    private final Users users = new Users();

    @Dto
    record Signup(
        NonEmptyString name,
        Email email,
        @Min(18) int age,
        @Nullable String bio,
        Address address) {}

    @PostMapping("/users")
    User create(@RequestBody Signup body) {
      return users.add(body);
    }

    @GetMapping("/users")
    List<User> find(@Decode(QUERY) Search search) {
      return users.find(search);
    }
  }
}
