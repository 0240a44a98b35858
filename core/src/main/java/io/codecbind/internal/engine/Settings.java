package io.codecbind.internal.engine;

import io.codecbind.DecodeException;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Faults;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategy;

/** All that an application can set. It is applied when a description is linked and compiled. */
public record Settings(
    WireStyle style,
    Limits limits,
    FaultReporter reporter,
    CodecLookup codecs,
    Constraints constraints,
    @Nullable ObjectMapper mapper,
    ApiFactory api) {

  public static Settings defaults(ApiFactory api) {
    return new Settings(
        WireStyle.DEFAULT,
        Limits.DEFAULT,
        FaultReporter.DEFAULT,
        new CodecLookup(api.serviceProviders(), false, false),
        new Constraints(() -> null, null, api::firstFault),
        null,
        api);
  }

  public DecodeException exception(Faults faults, boolean blamesCaller) {
    return api.exception(faults, reporter, blamesCaller);
  }

  public Settings with(WireStyle other) {
    return with(other, mapper);
  }

  Settings with(WireStyle otherStyle, @Nullable ObjectMapper otherMapper) {
    return new Settings(otherStyle, limits, reporter, codecs, constraints, otherMapper, api);
  }

  public Settings with(Constraints other) {
    return new Settings(style, limits, reporter, codecs, other, mapper, api);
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
    return with(own.following(other.serializationConfig(), true), other);
  }
}
