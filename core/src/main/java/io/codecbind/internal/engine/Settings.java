package io.codecbind.internal.engine;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.fault.Reporter;
import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.reflect.Backing;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategy;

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

  public Settings with(Constraints other) {
    return new Settings(style, limits, reporter, backing, other, mapper);
  }

  /**
   * These settings for another mapper. A naming strategy that came from the present one is left
   * behind.
   */
  public Settings with(ObjectMapper other) {
    PropertyNamingStrategy naming = style.naming();
    boolean inherited =
        mapper != null
            && Objects.equals(naming, mapper.serializationConfig().getPropertyNamingStrategy());
    WireStyle own = WireStyle.of(inherited ? null : naming, style.strict(), style.constrained());
    return new Settings(
        own.following(other.serializationConfig(), true),
        limits,
        reporter,
        backing,
        constraints,
        other);
  }
}
