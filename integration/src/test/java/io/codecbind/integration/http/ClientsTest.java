package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.DecodeException;
import io.codecbind.Violation;
import io.codecbind.integration.Web;
import io.codecbind.integration.http.People.Person;
import io.codecbind.integration.http.People.Sku;
import io.codecbind.types.Email;
import io.codecbind.types.Jwt;
import io.codecbind.types.Port;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.client.support.HttpRequestWrapper;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.service.registry.ImportHttpServices;

class ClientsTest {

  private static final Person ANN =
      new Person(new Email("a@b.co"), 20, Optional.empty(), Map.of(new Sku("AB"), new Port(80)));
  private static Web web;

  interface Echoes {
    @PostExchange("/echo/{sku}")
    Echo echo(
        @PathVariable Sku sku,
        @RequestParam List<Email> to,
        @RequestHeader Jwt token,
        @RequestBody Person person);
  }

  record Echo(String sent, Person person) {}

  @RestController
  @ImportHttpServices(Echoes.class)
  static class Server {
    @PostMapping("/echo/{sku}")
    Echo echo(
        @PathVariable String sku,
        @RequestParam List<String> to,
        @RequestHeader String token,
        @RequestBody Person person) {
      return new Echo(sku + " " + to + " " + token, person);
    }

    @GetMapping(path = "/faulty/{port}", produces = "application/json")
    String faulty(@PathVariable int port) {
      return "{\"email\":\"x\",\"age\":" + port + "}";
    }

    /** The port is known only once the server runs. */
    @Bean
    static RestClientHttpServiceGroupConfigurer toThisServer() {
      return groups ->
          groups.forEachClient(
              (group, client) -> {
                client
                    .requestFactory(new JdkClientHttpRequestFactory())
                    .requestInterceptor(
                        (request, body, next) ->
                            next.execute(
                                new HttpRequestWrapper(request) {
                                  @Override
                                  public URI getURI() {
                                    return URI.create(
                                        "http://127.0.0.1:" + web.port() + request.getURI());
                                  }
                                },
                                body));
              });
    }
  }

  @BeforeAll
  static void start() {
    web = Web.start(Web.application(Server.class));
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  private static RestClient client() {
    return web.context()
        .getBean(RestClient.Builder.class)
        .baseUrl("http://127.0.0.1:" + web.port())
        .build();
  }

  private static void assertSendsWireForms(Echoes echoes) {
    assertThat(echoes.echo(new Sku("AB"), List.of(new Email("a+b@c.co")), new Jwt("a.b.c"), ANN))
        .isEqualTo(new Echo("AB [a+b@c.co] a.b.c", ANN));
  }

  @Test
  void anImportedInterfaceSendsWireForms() {
    assertSendsWireForms(web.context().getBean(Echoes.class));
  }

  @Test
  void anInterfaceBuiltByHandDoesWithTheWebConversionService() {
    assertSendsWireForms(
        HttpServiceProxyFactory.builderFor(RestClientAdapter.create(client()))
            .conversionService(web.context().getBean(FormattingConversionService.class))
            .build()
            .createClient(Echoes.class));
  }

  @Test
  void aClientThatSpringBootDidNotBuildUsesCodecsToo() {
    Echo echo =
        RestClient.create("http://127.0.0.1:" + web.port())
            .post()
            .uri("/echo/A?to={to}", ANN.email())
            .header("token", "t")
            .body(ANN)
            .retrieve()
            .body(Echo.class);
    assertThat(echo).isEqualTo(new Echo("A [a@b.co] t", ANN));
  }

  @Test
  void aFaultyReplyIsTheServersFault() {
    assertThatThrownBy(
            () -> client().get().uri("/faulty/{port}", new Port(17)).retrieve().body(Person.class))
        .isInstanceOf(RestClientException.class)
        .rootCause()
        .isInstanceOfSatisfying(
            DecodeException.class,
            failure -> {
              assertThat(failure.blamesCaller()).isFalse();
              assertThat(failure.violations())
                  .map(Violation::value)
                  .map(String::valueOf)
                  .containsExactly("x", "17");
            });
  }
}
