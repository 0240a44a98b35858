package io.codecbind.integration.reactive;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import io.codecbind.Brand;
import org.springframework.http.HttpStatus;
import io.codecbind.types.Jwt;
import reactor.core.publisher.Mono;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;
import io.codecbind.spring.autoconfigure.CodecbindAutoConfiguration;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.ClientResponse;

class WebClientVariablesTest {
@Brand record Sku(String value) {}

@Test void aWebClientSendsTheWireText() { new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(CodecbindAutoConfiguration.class)).withBean(WebClient.Builder.class, WebClient::builder).run(context -> {
WebClient client = context.getBean(WebClient.Builder.class).baseUrl("http://127.0.0.1/shop").exchangeFunction(request -> Mono.just(ClientResponse.create(HttpStatus.OK).body(request.url().getRawPath()).build())).build();
assertThat(client.get().uri("/{sku}/{token}", new Sku("a/b"), new Jwt("x.y.z")).retrieve().bodyToMono(String.class).block()).isEqualTo("/shop/a%2Fb/x.y.z"); }); }
}
