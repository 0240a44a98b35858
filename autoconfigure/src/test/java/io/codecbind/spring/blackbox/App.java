package io.codecbind.spring.blackbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.DeclarationException;
import java.net.URI;
import java.util.function.Consumer;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;

/**
 * A small application around some beans, and requests to it. JSON is written with single quotes.
 */
final class App {
  private final WebApplicationContextRunner runner;

  private App(WebApplicationContextRunner runner) {
    this.runner = runner;
  }

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration(
      excludeName = {
        "org.springframework.boot.security.autoconfigure.SecurityAutoConfiguration",
        "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration",
        "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration",
        "org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration"
      })
  static class WithoutSecurity {}

  static App of(Class<?>... beans) {
    return new App(
        new WebApplicationContextRunner()
            .withUserConfiguration(beans)
            .withUserConfiguration(WithoutSecurity.class));
  }

  App with(String... properties) {
    return new App(runner.withPropertyValues(properties));
  }

  WebApplicationContextRunner runner() {
    return runner;
  }

  void run(Consumer<Client> test) {
    runner.run(context -> test.accept(new Client(MockMvcTester.from(context))));
  }

  void failsToStart(String... fragments) {
    runner.run(
        context ->
            assertThat(context)
                .getFailure()
                .isInstanceOf(DeclarationException.class)
                .hasMessageContainingAll(fragments));
  }

  /** Sends requests. */
  record Client(MockMvcTester mvc) {
    Reply get(String uri) {
      return send(
          MockMvcRequestBuilders.get(URI.create(uri.replace("[", "%5B").replace("]", "%5D"))));
    }

    Reply post(String uri, String json) {
      return send(request(uri, json));
    }

    Reply send(RequestBuilder request) {
      MvcTestResult result = mvc.perform(request);
      assertThat(result.getUnresolvedException()).isNull();
      MockHttpServletResponse response = result.getResponse();
      return new Reply(
          response.getStatus(),
          response.getContentType(),
          new String(response.getContentAsByteArray(), UTF_8));
    }

    static MockHttpServletRequestBuilder request(String uri, String json) {
      return MockMvcRequestBuilders.post(URI.create(uri))
          .contentType(MediaType.APPLICATION_JSON)
          .content(json.replace('\'', '"'));
    }
  }
}
