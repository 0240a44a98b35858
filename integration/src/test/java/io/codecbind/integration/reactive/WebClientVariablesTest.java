package io.codecbind.integration.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.spring.autoconfigure.CodecbindAutoConfiguration;
import io.codecbind.types.Jwt;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpStatus;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

class WebClientVariablesTest {
  @Brand
  record Sku(String value) {}

  @Test
  void aWebClientSendsTheWireText() {
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(CodecbindAutoConfiguration.class))
        .withBean(WebClient.Builder.class, WebClient::builder)
        .run(
            context -> {
              WebClient client =
                  context
                      .getBean(WebClient.Builder.class)
                      .baseUrl("http://127.0.0.1/shop")
                      .exchangeFunction(
                          request ->
                              Mono.just(
                                  ClientResponse.create(HttpStatus.OK)
                                      .body(request.url().getRawPath())
                                      .build()))
                      .build();
              assertThat(
                      client
                          .get()
                          .uri("/{sku}/{token}", new Sku("a/b"), new Jwt("x.y.z"))
                          .retrieve()
                          .bodyToMono(String.class)
                          .block())
                  .isEqualTo("/shop/a%2Fb/x.y.z");
            });
  }
}
