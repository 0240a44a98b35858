package io.codecbind.spring.internal.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectWriter;
import io.codecbind.spring.internal.reflect.SpringMembers;
import io.swagger.v3.oas.models.OpenAPI;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.springdoc.api.AbstractOpenApiResource;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationPreparedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.web.context.reactive.ReactiveWebApplicationContext;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Turns a start with {@code codecbind.openapi.export} into: write the OpenAPI document, and exit.
 */
final class DocumentExport implements ApplicationListener<ApplicationEvent>, Ordered {
  private static final String PROPERTY = "codecbind.openapi.export";
  private static final String STANDARD_OUTPUT = "-";

  @Override
  public void onApplicationEvent(ApplicationEvent event) {
    if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
      quieten(prepared.getEnvironment());
    } else if (event instanceof ApplicationPreparedEvent prepared
        && prepared.getApplicationContext() instanceof ReactiveWebApplicationContext
        && prepared.getApplicationContext().getEnvironment().getPropertySources().get(PROPERTY)
            instanceof MapPropertySource settings) {
      // Netty cannot start without a port.
      settings.getSource().putAll(Map.of("server.port", 0, "server.address", "127.0.0.1"));
    } else if (event instanceof ApplicationStartedEvent started
        && started.getApplicationContext().getEnvironment().containsProperty(PROPERTY)) {
      ConfigurableApplicationContext context = started.getApplicationContext();
      if (!ClassUtils.isPresent(
          "org.springdoc.api.AbstractOpenApiResource", context.getClassLoader())) {
        throw new IllegalStateException(PROPERTY + " needs springdoc on the class path");
      }
      Springdoc.write(context, context.getEnvironment().getRequiredProperty(PROPERTY));
      System.exit(SpringApplication.exit(context));
    }
  }

  /** After the configuration files are read, and before logging is set up. */
  @Override
  public int getOrder() {
    return LoggingApplicationListener.DEFAULT_ORDER - 1;
  }

  /**
   * An export takes no port of the application's, so it can run beside the application, and prints
   * nothing else to a pipe.
   */
  private static void quieten(ConfigurableEnvironment environment) {
    String target = environment.getProperty(PROPERTY);
    if (target != null) {
      Map<String, Object> settings =
          new HashMap<>(
              Map.of(
                  "server.port",
                  -1,
                  "management.server.port",
                  -1,
                  "springdoc.api-docs.enabled",
                  true));
      if (target.equals(STANDARD_OUTPUT)) {

        settings.putAll(
            Map.of("spring.main.banner-mode", "off", "logging.threshold.console", "ERROR"));
      }
      environment.getPropertySources().addFirst(new MapPropertySource(PROPERTY, settings));
    }
  }

  /** Apart, so that springdoc's classes are loaded only if they are there. */
  private static final class Springdoc {
    static void write(ApplicationContext context, String target) {
      // The public methods need an HTTP request, and a request would have to get past Spring
      // Security.
      Method build =
          SpringMembers.method(AbstractOpenApiResource.class, "getOpenApi", Locale.class);
      Object resource = context.getBean("openApiResource");
      OpenAPI document =
          (OpenAPI) requireNonNull(ReflectionUtils.invokeMethod(build, resource, Locale.ENGLISH));
      if (document.getServers() != null
          && document.getServers().stream()
              .allMatch(server -> !StringUtils.hasText(server.getUrl()))) {
        document.setServers(null);
      }
      ObjectMapperProvider mappers = context.getBean(ObjectMapperProvider.class);
      try {
        boolean yaml = target.endsWith(".yaml") || target.endsWith(".yml");
        ObjectWriter writer =
            yaml
                ? mappers.yamlMapper().writer()
                : mappers.jsonMapper().writerWithDefaultPrettyPrinter();
        byte[] text = (writer.writeValueAsString(document) + (yaml ? "" : "\n")).getBytes(UTF_8);
        if (target.equals(STANDARD_OUTPUT)) {
          System.out.write(text);
          System.out.flush();
        } else {
          Path file = Path.of(target).toAbsolutePath();
          Files.createDirectories(requireNonNull(file.getParent()));
          Files.write(file, text);
        }
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot write the OpenAPI document to " + target, e);
      }
    }
  }
}
