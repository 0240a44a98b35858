package io.codecbind.demo.orders;

import io.codecbind.demo.customers.Customers;
import io.codecbind.demo.products.Catalogue;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Uuid;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/orders")
@Tag(name = "orders")
class OrderController {
  private final Map<UUID, Order> orders = new ConcurrentHashMap<>();
  private final Map<Uuid, Order> byIdempotencyKey = new ConcurrentHashMap<>();
  private final Customers customers;
  private final Catalogue catalogue;
  private final Clock clock;

  OrderController(Customers customers, Catalogue catalogue, Clock clock) {
    this.customers = customers;
    this.catalogue = catalogue;
    this.clock = clock;
  }

  /** Faults in the header and in the body come back in one response. */
  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Order placeOrder(
      @RequestHeader("Idempotency-Key") Optional<Uuid> key, @RequestBody NewOrder order) {
    return key.map(sent -> byIdempotencyKey.computeIfAbsent(sent, absent -> place(order)))
        .orElseGet(() -> place(order));
  }

  @GetMapping("/{id}")
  ResponseEntity<Order> getOrder(@Decode(Source.PATH) UUID id) {
    return ResponseEntity.ofNullable(orders.get(id));
  }

  private Order place(NewOrder request) {
    BigDecimal total =
        request.items().stream()
            .map(
                line ->
                    catalogue
                        .get(line.sku())
                        .price()
                        .multiply(BigDecimal.valueOf(line.quantity().value())))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    Order order =
        new Order(
            UUID.randomUUID(),
            customers.get(request.customerId()).id(),
            request.items(),
            total,
            request.deliverOn(),
            clock.instant());
    orders.put(order.id(), order);
    return order;
  }
}
