package io.codecbind.spring.blackbox;

import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Tomcat refuses to parse some parameters; the answer must still name the cause. */
@SpringBootTest(
    classes = {
      UnparsedParametersTest.Endpoints.class,
      ErrorResponsesTest.CatchAll.class,
      App.WithoutSecurity.class
    },
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = "server.address=127.0.0.1")
class UnparsedParametersTest {
  record Person(String name) {}

  @RestController
  static class Endpoints {
    @GetMapping("/query")
    String query(@Decode(Source.QUERY) Person person, @RequestParam Optional<String> other) {
      return person.name();
    }

    @PostMapping("/form")
    String form(@Decode(Source.FORM) Person person) {
      return person.name();
    }
  }

  @LocalServerPort int port;

  private Reply send(String path, UnaryOperator<HttpRequest.Builder> request) throws Exception {
    HttpResponse<String> response =
        HttpClient.newHttpClient()
            .send(
                request
                    .apply(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), "", response.body());
  }

  @Test
  void aQueryInAnotherCharsetIsOneFaultAtItsField() throws Exception {
    send("/query?name=Zo%EB", UnaryOperator.identity()).fails("query:name INVALID_FORMAT");
  }

  @Test
  void aBrokenFormIsOneFault() throws Exception {
    send(
            "/form",
            request ->
                request
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString("name=100%")))
        .fails("form:root INVALID_FORMAT");
  }
}
