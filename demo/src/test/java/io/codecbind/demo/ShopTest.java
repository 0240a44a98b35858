package io.codecbind.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest
@AutoConfigureMockMvc
class ShopTest {
  @Autowired MockMvcTester mvc;

  private MockMvcTester.MockMvcRequestBuilder post(String path, String json) {
    return mvc.post().uri(path).contentType(MediaType.APPLICATION_JSON).content(json);
  }

  private static String signup(String email) {
    return """
        {"name": "Test", "email": "%s", "age": 36}"""
        .formatted(email);
  }

  private static JsonNode body(MvcTestResult result) {
    return JsonMapper.shared().readTree(result.getResponse().getContentAsByteArray());
  }

  private static List<String> errors(MvcTestResult result) {
    assertThat(result).hasStatus(400);
    return body(result)
        .get("errors")
        .valueStream()
        .map(error -> error.get("field").asString() + " " + error.get("code").asString())
        .toList();
  }

  @Test
  void aCustomerSignsUpAndOrders() {
    JsonNode customer = body(post("/customers", signup("buyer@example.com")).exchange());
    assertThat(customer.get("plan").asString()).isEqualTo("FREE");
    String order =
        """
        {"customerId": %s, "items": [{"sku": "MUG-1", "quantity": 2}], "payment": {"token": "tok_1", "method": "card"}}"""
            .formatted(customer.get("id"));
    String key = UUID.randomUUID().toString();
    JsonNode placed = body(post("/orders", order).header("Idempotency-Key", key).exchange());
    assertThat(placed.get("total").asDouble()).isEqualTo(17.0);
    assertThat(body(post("/orders", order).header("Idempotency-Key", key).exchange()))
        .isEqualTo(placed);
    assertThat(body(mvc.get().uri("/orders/{id}", placed.get("id").asString()).exchange()))
        .isEqualTo(placed);
  }

  @Test
  void everyFaultOfAnOrderComesAtOnce() {
    String order =
        """
        {"customerId": "1-1-1-1-1", "items": [{"sku": "mug", "quantity": 2.5}], "payment": {"method": "cash"}, "deliverAt": "2030-01-31"}""";
    assertThat(errors(post("/orders", order).header("Idempotency-Key", "again").exchange()))
        .containsExactly(
            "Idempotency-Key INVALID_UUID",
            "customerId INVALID_UUID",
            "items[0].sku INVALID_FORMAT",
            "items[0].quantity INVALID_INTEGER",
            "payment.method INVALID_ENUM",
            "deliverAt UNKNOWN_FIELD");
  }

  @Test
  void aValidatorAsksTheStoreAndAnswersInTheClientsLanguage() {
    assertThat(post("/customers", signup("twice@example.com"))).hasStatus(201);
    MvcTestResult again =
        post("/customers", signup("twice@example.com").replace("36", "17"))
            .header("Accept-Language", "de")
            .exchange();
    assertThat(errors(again)).containsExactly("age TOO_SMALL", "email UNREGISTERED");
    assertThat(body(again).findValuesAsString("message"))
        .containsExactly("Muss mindestens 18 sein", "Darf noch nicht registriert sein");
  }

  @Test
  void passwordsMustMatchAndAreNeverEchoed() {
    MvcTestResult result =
        mvc.put()
            .uri("/customers/{id}/password", UUID.randomUUID())
            .contentType(MediaType.APPLICATION_JSON)
            .content(
                """
        {"password": "marker-marker", "confirmPassword": "marker"}""")
            .exchange();
    assertThat(errors(result)).containsExactly("confirmPassword CROSS_FIELD");
    assertThat(result).bodyText().doesNotContain("marker");
  }

  @Test
  void searching() {
    assertThat(
            body(mvc.get().uri("/products?q=MUG&tag=kitchen&price.max=15").exchange())
                .findValuesAsString("sku"))
        .containsExactly("MUG-1");
    assertThat(errors(mvc.get().uri("/products?price.min=9&price.max=1&limit=0x1F").exchange()))
        .containsExactly("price.max CROSS_FIELD", "limit INVALID_TYPE");
  }

  @Test
  void theReadmeShowsTheRealAnswer() throws IOException {
    String readme = Files.readString(Path.of("../README.md"));
    Matcher example =
        Pattern.compile("-d '(.*?)'\n```\\s*```json\n(.*?)```", Pattern.DOTALL).matcher(readme);
    assertThat(example.find()).isTrue();
    assertThat(body(post("/customers", example.group(1)).exchange()))
        .isEqualTo(JsonMapper.shared().readTree(example.group(2)));
  }

  @Test
  void aPatchKeepsClearsAndRechecks() {
    String id =
        body(post(
                    "/customers",
                    signup("patch@example.com").replace("}", ", \"phone\": \"1234567\"}"))
                .exchange())
            .get("id")
            .asString();
    Function<String, MvcTestResult> patch =
        json ->
            mvc.patch()
                .uri("/customers/{id}", id)
                .contentType("application/merge-patch+json")
                .content(json)
                .exchange();
    JsonNode changed =
        body(patch.apply("{\"plan\": \"PLUS\", \"phone\": null, \"id\": \"other\"}"));
    assertThat(changed.toString())
        .isEqualTo(
            "{\"id\":\""
                + id
                + "\",\"name\":\"Test\",\"email\":\"patch@example.com\",\"age\":36,\"plan\":\"PLUS\"}");
    assertThat(errors(patch.apply("{\"age\": 17, \"plan\": null}")))
        .containsExactly("age TOO_SMALL", "plan REQUIRED");
    assertThat(post("/customers", signup("taken@example.com"))).hasStatus(201);
    assertThat(errors(patch.apply("{\"email\": \"Taken@example.com\"}")))
        .containsExactly("email UNREGISTERED");
    assertThat(patch.apply("{\"email\": \"Patch@example.com\"}")).hasStatusOk();
  }
}
