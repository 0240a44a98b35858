package io.codecbind.spring.blackbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Dto;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What MockMvc cannot show: the container's parsing, chunked bodies, and the order of filters. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {
      "server.address=127.0.0.1",
      "codecbind.limits.max-body-size=1KB",
      "logging.level.org.springframework.web=debug"
    })
@ExtendWith(OutputCaptureExtension.class)
class RealServerTest {
  @Dto
  record Person(String name, Optional<Integer> age) {}

  @SpringBootConfiguration
  @EnableAutoConfiguration
  @RestController
  static class Application {
    @RequestMapping({"/people", "/private"})
    Person body(@RequestBody Person person) {
      return person;
    }

    @RequestMapping("/form")
    Person form(@Decode(Source.FORM) Person person) {
      return person;
    }

    @Bean
    org.springframework.security.web.SecurityFilterChain security(
        org.springframework.security.config.annotation.web.builders.HttpSecurity http) {
      return http.csrf(csrf -> csrf.disable())
          .httpBasic(basic -> {})
          .authorizeHttpRequests(
              requests ->
                  requests.requestMatchers("/private").hasRole("ADMIN").anyRequest().permitAll())
          .build();
    }

    @Bean
    org.springframework.security.core.userdetails.UserDetailsService users() {
      return name ->
          org.springframework.security.core.userdetails.User.withUsername(name)
              .password("{noop}test")
              .roles(name)
              .build();
    }
  }

  @LocalServerPort int port;

  /** Log levels outlive the context that set them. */
  @AfterAll
  static void resetLogging() {
    LoggingSystem.get(RealServerTest.class.getClassLoader())
        .setLogLevel("org.springframework.web", null);
  }

  private Reply send(String method, String path, HttpRequest.BodyPublisher body, String... headers)
      throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, body)
            .headers(headers)
            .build();
    HttpResponse<String> response =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(request, HttpResponse.BodyHandlers.ofString());
    return new Reply(
        response.statusCode(),
        response.headers().firstValue("Content-Type").orElse(""),
        response.body());
  }

  private Reply post(String path, String type, byte[] body) throws Exception {
    return send("POST", path, HttpRequest.BodyPublishers.ofByteArray(body), "Content-Type", type);
  }

  @Test
  void bodiesComeInTheCharsetThatTheyShowOrName() throws Exception {
    String json = "{\"name\":\"Zoë €\"}";
    post("/people", "application/json", json.getBytes(StandardCharsets.UTF_16)).gives(json);
    post("/people", "application/json;charset=ISO-8859-1", ("\uFEFF" + json).getBytes(UTF_8))
        .gives(json);
    post("/people", "application/json;charset=windows-1252", json.getBytes("windows-1252"))
        .gives(json);
    assertThat(
            post("/people", "application/json", json.getBytes("windows-1252"))
                .fails("body:root MALFORMED_JSON")
                .each("suggestion")
                .get(0))
        .contains("charset");
  }

  @Test
  void aChunkedBodyIsLimitedToo() throws Exception {
    byte[] large = ("{\"name\":\"" + "a".repeat(2000) + "\"}").getBytes(UTF_8);
    send(
            "POST",
            "/people",
            HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)),
            "Content-Type",
            "application/json")
        .fails(413, "body:root BODY_TOO_LARGE");
  }

  @Test
  void formsWorkWithAnyMethod() throws Exception {
    for (String method : List.of("POST", "PUT")) {
      send(
              method,
              "/form?name=query&age=1",
              HttpRequest.BodyPublishers.ofString("name=Zo%C3%AB+A&age="),
              "Content-Type",
              "application/x-www-form-urlencoded")
          .gives("{'name':'Zoë A'}");
    }
  }

  @Test
  void brokenTextIsEchoedAsValidJson() throws Exception {
    assertThat(
            post(
                    "/people",
                    "application/json",
                    "{\"name\":\"\",\"age\":\"\\ud800\\n<b>\"}".getBytes(UTF_8))
                .status())
        .isEqualTo(400);
  }

  @Test
  void logsHoldNoInput(CapturedOutput output) throws Exception {
    post("/people", "application/json", "{\"age\":\"marker\"}".getBytes(UTF_8))
        .fails("body:age INVALID_TYPE", "body:name REQUIRED");
    assertThat(output).contains("/people").doesNotContain("marker");
  }

  @Test
  void securityComesFirst() throws Exception {
    List<Integer> statuses =
        new ArrayList<>(
            List.of(post("/private", "application/json", "{}".getBytes(UTF_8)).status()));
    for (String user : List.of("USER", "ADMIN")) {
      statuses.add(
          send(
                  "POST",
                  "/private",
                  HttpRequest.BodyPublishers.ofString("{}"),
                  "Content-Type",
                  "application/json",
                  "Authorization",
                  "Basic " + HttpHeaders.encodeBasicAuth(user, "test", UTF_8))
              .status());
    }
    assertThat(statuses).containsExactly(401, 403, 400);
  }
}
