package io.codecbind.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import shop.client.ApiClient;
import shop.client.ApiException;
import shop.client.api.CustomersApi;
import shop.client.api.OrdersApi;
import shop.client.api.ProductsApi;
import shop.client.model.Customer;
import shop.client.model.Invoice;
import shop.client.model.Line;
import shop.client.model.NewOrder;
import shop.client.model.Order;
import shop.client.model.PasswordChange;
import shop.client.model.Payment;
import shop.client.model.Product;
import shop.client.model.Signup;
import shop.client.model.ValidationError;
import shop.client.model.ValidationProblem;

/** The client is generated, untouched, from the document that the demo exports. */
@SpringBootTest(
    classes = ShopApplication.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = "server.address=127.0.0.1")
class GeneratedClientTest {
  private final ApiClient client = new ApiClient();

  @BeforeEach
  void connect(@LocalServerPort int port) {
    client.updateBaseUri("http://127.0.0.1:" + port);
  }

  @Test
  void signUpSearchAndOrder() throws ApiException {
    CustomersApi customers = new CustomersApi(client);
    Customer customer =
        customers.signUp(new Signup().name("Test").email("client@example.com").age(36));
    assertThat(customers.getCustomer(customer.getId()).getPlan()).isEqualTo(Customer.PlanEnum.FREE);
    customers.changePassword(
        customer.getId(),
        new PasswordChange().password("twelve-chars").confirmPassword("twelve-chars"));

    assertThat(
            customers
                .changeCustomer(customer.getId(), new shop.client.model.CustomerPatch().age(37))
                .getAge())
        .isEqualTo(37);

    ProductsApi products = new ProductsApi(client);
    List<Product> found =
        products.searchProducts(
            "blue mug", Set.of("kitchen", "blue"), null, new BigDecimal("15"), null);
    assertThat(found).containsExactly(products.getProduct("MUG-1"));

    OrdersApi orders = new OrdersApi(client);
    Payment payment =
        new Payment(
            new Invoice().method(Invoice.MethodEnum.INVOICE).sendTo("accounts@example.com"));
    NewOrder request =
        new NewOrder()
            .customerId(customer.getId())
            .addItemsItem(new Line().sku("MUG-1").quantity(3))
            .payment(payment)
            .deliverOn(LocalDate.of(2999, 1, 31));
    Order order = orders.placeOrder(request, UUID.randomUUID());
    assertThat(order.getTotal()).isEqualByComparingTo("25.50");
    assertThat(orders.getOrder(order.getId())).isEqualTo(order);
  }

  @Test
  void theErrorResponseParsesAsDocumented() throws IOException {
    ApiException refused =
        org.assertj.core.api.Assertions.catchThrowableOfType(
            ApiException.class,
            () -> new CustomersApi(client).signUp(new Signup().name("").email("nope").age(17)));
    ValidationProblem problem =
        client.getObjectMapper().readValue(refused.getResponseBody(), ValidationProblem.class);
    assertThat(problem.getErrors())
        .map(ValidationError::getCode)
        .containsExactly("INVALID_NON_EMPTY_STRING", "INVALID_EMAIL", "TOO_SMALL");
  }
}
