package io.codecbind.spring.internal;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Stops an application on an older Spring Boot with a plain message, before a missing class does.
 * It must use nothing that only Spring Boot 4 has.
 */
public final class BootVersionCheck
    implements ApplicationContextInitializer<ConfigurableApplicationContext> {

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    require(SpringBootVersion.getVersion());
  }

  static void require(@Nullable String version) {
    if (version != null && version.matches("[0-3]\\..*")) {
      throw new IllegalStateException(
          "Codecbind needs Spring Boot 4, but this application runs on "
              + version
              + ". Upgrade Spring Boot, or remove the Codecbind starter");
    }
  }
}
