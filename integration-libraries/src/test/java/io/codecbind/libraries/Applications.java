package io.codecbind.libraries;

import java.util.List;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Starts applications with all the auto-configuration that a test does not turn off. */
final class Applications {
  static final String NO_DATABASE =
      "spring.autoconfigure.exclude=org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";
  static final String NO_MCP = "spring.ai.mcp.server.enabled=false";
  static final String NO_SERVER = "spring.main.web-application-type=none";

  @EnableAutoConfiguration
  static class Automatic {}

  private Applications() {}

  static ConfigurableApplicationContext start(List<Class<?>> beans, String... properties) {
    return new SpringApplicationBuilder(beans.toArray(Class<?>[]::new))
        .sources(Automatic.class)
        .registerShutdownHook(false)
        .properties(
            "server.port=0",
            "server.address=127.0.0.1",
            "server.shutdown=immediate",
            "spring.main.banner-mode=off",
            "logging.level.root=warn")
        .properties(properties)
        .run();
  }

  /** JSON is written with single quotes, to keep the tests readable. */
  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  /** The entries of an error, each as "field CODE". */
  static List<String> faults(JsonNode errors) {
    return errors
        .valueStream()
        .map(entry -> entry.get("field").asString() + " " + entry.get("code").asString())
        .toList();
  }

  static List<String> faults(String toolError) {
    return faults(JsonMapper.shared().readTree(toolError).get("errors"));
  }
}
