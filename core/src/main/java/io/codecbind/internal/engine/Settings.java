package io.codecbind.internal.engine;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.fault.Reporter;
import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.reflect.Backing;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** All that an application can set. It is applied when a description is linked and compiled. */
public record Settings(
    WireStyle style,
    Limits limits,
    Reporter reporter,
    Backing backing,
    Constraints constraints,
    @Nullable ObjectMapper mapper) {

  public static Settings defaults() {
    return new Settings(
        WireStyle.DEFAULT,
        Limits.DEFAULT,
        Reporter.DEFAULT,
        Backing.withServices(List.of()),
        new Constraints(() -> null, null),
        null);
  }

  public Settings with(WireStyle other) {
    return new Settings(other, limits, reporter, backing, constraints, mapper);
  }
}
