package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.Codecs;
import io.codecbind.Messages;
import io.codecbind.spring.BadRequests;
import io.codecbind.types.Port;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** What happens without a library, and where Codecbind is turned off. */
class BackOffTest {

  @Brand
  record Sku(String value) {}

  @RestController
  static class Ports {
    @GetMapping("/ports/{port}")
    Port port(@PathVariable Port port) {
      return port;
    }
  }

  @Test
  void turnedOffItLeavesTheMapperAlone() {
    App.of()
        .runner()
        .run(
            context ->
                assertThat(context.getBean(JsonMapper.class).writeValueAsString(new Sku("a")))
                    .isEqualTo("\"a\""));
    App.of()
        .with("codecbind.enabled=false")
        .runner()
        .run(
            context ->
                assertThat(context.getBean(JsonMapper.class).writeValueAsString(new Sku("a")))
                    .isEqualTo("{\"value\":\"a\"}"));
  }

  @Test
  void anIntegrationNeedsItsLibrary() {
    App.of()
        .runner()
        .run(
            context ->
                assertThat(context)
                    .hasBean("codecbindRefusalCounter")
                    .hasBean("codecbindEntityManagerPostProcessor"));
    App.of()
        .runner()
        .withClassLoader(
            new FilteredClassLoader(
                MeterRegistry.class, LocalContainerEntityManagerFactoryBean.class))
        .run(
            context ->
                assertThat(context)
                    .doesNotHaveBean("codecbindRefusalCounter")
                    .doesNotHaveBean("codecbindEntityManagerPostProcessor"));
  }

  @Test
  void withoutARegistryNothingIsCounted() {
    App.of(Ports.class).run(client -> client.get("/ports/-1").fails("path:port INVALID_PORT"));
  }

  @RestController
  static class MadeUpCodes {
    static final MeterRegistry METERS = new SimpleMeterRegistry();

    @Bean
    MeterRegistry meters() {
      return METERS;
    }

    @GetMapping("/codes/{code}")
    String refuse(@PathVariable String code) {
      return BadRequests.unwrap(
          Codecs.string().withMessage(Messages.standard().code(code)).decode("1"));
    }
  }

  @Test
  void codesThatAnApplicationMakesUpStayBoundedAsTags() {
    App.of(MadeUpCodes.class)
        .run(
            client -> {
              IntStream.range(0, 210)
                  .forEach(i -> client.get("/codes/C" + i).fails("body:root C" + i));
              assertThat(MadeUpCodes.METERS.find("codecbind.requests.refused").counters())
                  .hasSize(201);
              assertThat(
                      MadeUpCodes.METERS
                          .get("codecbind.requests.refused")
                          .tag("code", "OTHER")
                          .counter()
                          .count())
                  .isEqualTo(10);
            });
  }
}
