package io.codecbind.integration.manual;

import static io.codecbind.test.ViolationsAssert.assertThatViolations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.codecbind.Brand;
import io.codecbind.Dto;
import io.codecbind.test.CodecbindMockMvc;
import io.codecbind.test.ControllerContract;
import io.codecbind.test.Samples;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The examples of the manual's page on testing. */
class TestingExamplesTest {

  @Brand
  record Voucher(String value) {}

  record Item(String sku) {}

  @Dto
  record Order(Email email, Voucher voucher, @Size(min = 1) List<Item> items) {}

  @RestController
  static class OrderController {
    @PostMapping("/orders")
    Order create(@RequestBody Order order) {
      return order;
    }
  }

  @Test
  void mockMvc() throws Exception {
    MockMvc mvc =
        standaloneSetup(new OrderController()).apply(CodecbindMockMvc.codecbind()).build();
    ControllerContract.of(mvc, OrderController.class).check();
    MockMvcTester tester = MockMvcTester.create(mvc);
    RequestBuilder request =
        post("/orders")
            .contentType("application/json")
            .content("{\"email\":\"x\",\"voucher\":\"\",\"items\":[{\"sku\":\"\"}]}");
    mvc.perform(request).andExpect(CodecbindMockMvc.violation("email", "INVALID_EMAIL"));
    assertThatViolations(tester.perform(request)).contains("email", "INVALID_EMAIL").hasSize(1);
  }

  @Test
  void samples() {
    List<Order> orders = Samples.of(Order.class).seed(7).valid(100);
    List<Samples.Invalid> bad = Samples.of(Order.class).invalid();
    assertThat(orders).hasSize(100).allMatch(order -> !order.items().isEmpty());
    assertThat(bad).map(Samples.Invalid::code).contains("INVALID_EMAIL", "TOO_SHORT");
  }

  @Test
  void ownGenerators() {
    Samples<Order> samples =
        Samples.of(Order.class)
            .with(Voucher.class, random -> new Voucher("WINTER-" + random.nextInt(99)))
            .at("items[].sku", random -> "MUG-1");
    assertThat(samples.valid(5))
        .allMatch(
            order ->
                order.voucher().value().startsWith("WINTER-")
                    && order.items().get(0).sku().equals("MUG-1"));
  }
}
