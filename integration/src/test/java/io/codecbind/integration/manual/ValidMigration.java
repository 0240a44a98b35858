package io.codecbind.integration.manual;

import io.codecbind.integration.manual.Migration.Address;
import io.codecbind.integration.manual.Migration.Search;
import io.codecbind.integration.manual.Migration.User;
import io.codecbind.integration.manual.Migration.Users;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The side of the migration guide that uses {@code @Valid}, whose {@code Email} is Jakarta's. */
interface ValidMigration {

  @RestController
  @RequestMapping("/before")
  class Before {
    private final Users users = new Users();

    record Signup(
        @NotEmpty String name,
        @NotNull @Email String email,
        @NotNull @Min(18) Integer age,
        String bio,
        @NotNull @Valid Address address) {}

    @PostMapping("/users")
    User create(@Valid @RequestBody Signup body) {
      return users.add(body);
    }

    @GetMapping("/users")
    List<User> find(@Valid @ParameterObject Search search) {
      return users.find(search);
    }
  }
}
