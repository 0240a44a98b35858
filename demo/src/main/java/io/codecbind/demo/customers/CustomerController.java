package io.codecbind.demo.customers;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.patch.Patch;
import io.codecbind.spring.BadRequests;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/customers")
@Tag(name = "customers")
class CustomerController {
  private final Customers customers;
  private final Codec<NewEmail> newEmails;

  private record NewEmail(@Unregistered Email email) {}

  CustomerController(Customers customers, Codecbind codecbind) {
    this.newEmails = codecbind.codec(NewEmail.class);
    this.customers = customers;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Customer signUp(@RequestBody Signup signup) {
    return customers.save(signup.withNewId());
  }

  @GetMapping("/{id}")
  Customer getCustomer(@Decode(Source.PATH) UUID id) {
    return customers.get(id);
  }

  /** Omitted fields are kept, and {@code "phone": null} clears the number. */
  @PatchMapping("/{id}")
  Customer changeCustomer(@Decode(Source.PATH) UUID id, @RequestBody Patch<Customer> patch) {
    Customer stored = customers.get(id);
    Customer changed = patch.applyTo(stored);
    // The constraint cannot stand on Customer, whose own address is registered already.
    if (!changed.email().value().equalsIgnoreCase(stored.email().value())) {
      BadRequests.unwrap(newEmails.validate(new NewEmail(changed.email())));
    }
    return customers.save(changed);
  }

  /** The demo has no log-in, so it checks the new password and keeps nothing. */
  @PutMapping("/{id}/password")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void changePassword(@Decode(Source.PATH) UUID id, @RequestBody PasswordChange change) {
    customers.get(id);
  }
}
