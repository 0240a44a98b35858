package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.integration.Web;
import io.codecbind.types.Jwt;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

class UriVariablesTest {
  @Brand
  record Sku(String value) {}

  private static final Sku SKU = new Sku("a b/c");
  private static final Jwt TOKEN = new Jwt("x.y.z");

  @RestController
  static class Echo {
    @GetMapping("/echo")
    String echo(@RequestParam Map<String, String> sent) {
      return new TreeMap<>(sent).values().toString();
    }
  }

  @Test
  void aRestClientSendsTheWireText() {
    try (Web web = Web.start(Web.application(Echo.class, Builders.class))) {
      RestClient client =
          web.context()
              .getBean("rest", RestClient.Builder.class)
              .defaultUriVariables(Map.of("usual", SKU))
              .build()
              .mutate()
              .baseUrl("http://127.0.0.1:" + web.port())
              .build();
      assertThat(
              List.<RestClient.RequestHeadersSpec<?>>of(
                  client.get().uri("/echo?a={a}&b={b}", SKU, TOKEN),
                  client.get().uri("/echo?a={usual}&b={b}", Map.of("b", TOKEN)),
                  client
                      .get()
                      .uri(
                          uri ->
                              uri.path("/echo")
                                  .queryParam("a", "{a}")
                                  .queryParam("b", TOKEN)
                                  .build(SKU)),
                  client
                      .get()
                      .uri(
                          "/echo?a={a}",
                          uri -> uri.queryParamIfPresent("b", Optional.of(TOKEN)).build(SKU))))
          .allSatisfy(
              request ->
                  assertThat(request.retrieve().body(String.class)).isEqualTo("[a b/c, x.y.z]"));
      assertThat(
              web.context()
                  .getBean(RestClient.class)
                  .get()
                  .uri("http://127.0.0.1:" + web.port() + "/echo?a={a}", SKU)
                  .retrieve()
                  .body(String.class))
          .isEqualTo("[a b/c]");
    }
  }

  /** Spring Boot has no builder of its own in a reactive application. */
  static class Builders {
    @Bean
    RestClient.Builder rest() {
      return RestClient.builder();
    }

    @Bean
    RestClient created() {
      return RestClient.create();
    }
  }
}
