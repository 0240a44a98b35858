package io.codecbind.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An application on a real server, and requests to it. JSON is written with single quotes. */
public record Web(ConfigurableApplicationContext context) implements AutoCloseable {

  /** Keeps Hibernate from starting where a test does not need it. */
  public static final String NO_DATABASE =
      "spring.autoconfigure.exclude=org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @EnableAutoConfiguration
  static class Automatic {}

  public static SpringApplicationBuilder application(Class<?>... beans) {
    return new SpringApplicationBuilder(beans)
        .sources(Automatic.class)
        .registerShutdownHook(false)
        .properties("server.port=0", "server.shutdown=immediate", NO_DATABASE);
  }

  public static Web start(SpringApplicationBuilder application, String... properties) {
    return new Web(application.properties(properties).run());
  }

  public int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  public Call call(String method, String path) {
    return call(port(), method, path);
  }

  public static Call call(int port, String method, String path) {
    return new Call(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .timeout(Duration.ofSeconds(30)),
        method);
  }

  public Reply get(String path, String... headers) {
    return call("GET", path).with(headers).send(HttpRequest.BodyPublishers.noBody());
  }

  public Reply post(String path, String json) {
    return call("POST", path).json(json);
  }

  @Override
  public void close() {
    context.close();
  }

  /** A request that is not sent yet. */
  public record Call(HttpRequest.Builder request, String method) {

    public Call with(String... headers) {
      return headers.length == 0 ? this : new Call(request.headers(headers), method);
    }

    public Reply json(String json) {
      return text("application/json", json.replace('\'', '"'));
    }

    public Reply form(String encoded) {
      return text("application/x-www-form-urlencoded", encoded);
    }

    /**
     * Takes each part as what follows {@code name=} in its headers, a blank line and its content.
     */
    public Reply parts(String... parts) {
      return text(
          "multipart/form-data; boundary=cut",
          Stream.of(parts)
              .map(
                  part ->
                      "--cut\r\nContent-Disposition: form-data; name="
                          + part.replace('\'', '"').replace("\n", "\r\n")
                          + "\r\n")
              .collect(Collectors.joining("", "", "--cut--\r\n")));
    }

    public Reply text(String type, String body) {
      return with("Content-Type", type).send(HttpRequest.BodyPublishers.ofString(body));
    }

    public Reply send(HttpRequest.BodyPublisher body) {
      return new Reply(
          CLIENT
              .sendAsync(
                  request.method(method, body).build(), HttpResponse.BodyHandlers.ofString(UTF_8))
              .join());
    }
  }

  /** A response, and assertions on it. */
  public record Reply(HttpResponse<String> response) {

    public JsonNode json() {
      return JsonMapper.shared().readTree(response.body());
    }

    public void is(int status, String body) {
      assertThat(response.statusCode() + " " + response.body().replace('"', '\''))
          .isEqualTo(status + " " + body);
    }

    public void hasStatus(int status) {
      assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    }

    /** Asserts exactly these faults, in order, each as "in:field CODE". */
    public Reply fails(int status, String... faults) {
      hasStatus(status);
      assertThat(
              json()
                  .path("errors")
                  .valueStream()
                  .map(
                      error ->
                          error.get("in").asString()
                              + ":"
                              + error.get("field").asString()
                              + " "
                              + error.get("code").asString()))
          .as(response.body())
          .containsExactly(faults);
      return this;
    }
  }
}
