package io.codecbind.demo.customers;

import io.codecbind.types.Email;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Repository;
import org.springframework.web.server.ResponseStatusException;

/** The customers, in memory. */
@Repository
public class Customers {
  private final Map<UUID, Customer> byId = new ConcurrentHashMap<>();

  /** The customer with an id; answers 404 if there is none. */
  public Customer get(UUID id) {
    Customer customer = byId.get(id);
    if (customer == null) {
      throw new ResponseStatusException(HttpStatus.NOT_FOUND, "No such customer");
    }
    return customer;
  }

  Customer save(Customer customer) {
    byId.put(customer.id(), customer);
    return customer;
  }

  boolean has(Email email) {
    return byId.values().stream()
        .anyMatch(customer -> customer.email().value().equalsIgnoreCase(email.value()));
  }
}
