package io.codecbind.integration;

import java.util.List;
import java.util.Locale;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;

/**
 * Leaves the larger libraries on the class path unconfigured, unless a test names them in {@code
 * test.libraries}.
 */
public final class Libraries implements AutoConfigurationImportFilter, EnvironmentAware {
  /** Takes the starter out of an application. */
  public static final String NO_STARTER = "test.starter=false";

  private static final List<String> OPTIONAL =
      List.of("security", "datarest", "hateoas", "actuate", "health");

  private List<String> wanted;
  private boolean starter;

  @Override
  public void setEnvironment(Environment environment) {
    wanted = List.of(environment.getProperty("test.libraries", "").split(",", -1));
    starter = environment.getProperty("test.starter", Boolean.class, true);
  }

  @Override
  public boolean[] match(String[] configurations, AutoConfigurationMetadata metadata) {
    boolean[] kept = new boolean[configurations.length];
    for (int i = 0; i < kept.length; i++) {
      String name = String.valueOf(configurations[i]);
      kept[i] =
          name.startsWith("io.codecbind.")
              ? starter
              : OPTIONAL.stream()
                  .allMatch(
                      library ->
                          wanted.contains(library)
                              || !name.toLowerCase(Locale.ROOT).replace(".", "").contains(library));
    }
    return kept;
  }
}
