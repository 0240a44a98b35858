package io.codecbind.bench;

import io.codecbind.bench.Plain.Delivery;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;

/** The order of {@link Plain}, as classes with setters. */
@SuppressWarnings("NullAway.Init") // The setters fill the fields.
public final class Beans {
  private Beans() {}

  /** An order. */
  public static final class Order {
    @NotNull private UUID id;
    @NotNull private Customer customer;
    @NotNull private Delivery delivery;
    @NotNull private LocalDate due;
    @NotEmpty private List<Line> lines;

    public UUID getId() {
      return id;
    }

    public void setId(UUID id) {
      this.id = id;
    }

    public Customer getCustomer() {
      return customer;
    }

    public void setCustomer(Customer customer) {
      this.customer = customer;
    }

    public Delivery getDelivery() {
      return delivery;
    }

    public void setDelivery(Delivery delivery) {
      this.delivery = delivery;
    }

    public LocalDate getDue() {
      return due;
    }

    public void setDue(LocalDate due) {
      this.due = due;
    }

    public List<Line> getLines() {
      return lines;
    }

    public void setLines(List<Line> lines) {
      this.lines = lines;
    }
  }

  /** Who ordered. */
  public static final class Customer {
    @NotBlank
    @Size(max = 80)
    private String name;

    @NotNull @Email private String email;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public String getEmail() {
      return email;
    }

    public void setEmail(String email) {
      this.email = email;
    }
  }

  /** One line of an order. */
  public static final class Line {
    @NotNull
    @Pattern(regexp = Plain.SLUG)
    private String sku;

    @NotBlank
    @Size(max = 80)
    private String title;

    @Min(1)
    @Max(999)
    private int quantity;

    @NotNull @PositiveOrZero private BigDecimal price;

    public String getSku() {
      return sku;
    }

    public void setSku(String sku) {
      this.sku = sku;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }

    public int getQuantity() {
      return quantity;
    }

    public void setQuantity(int quantity) {
      this.quantity = quantity;
    }

    public BigDecimal getPrice() {
      return price;
    }

    public void setPrice(BigDecimal price) {
      this.price = price;
    }
  }
}
