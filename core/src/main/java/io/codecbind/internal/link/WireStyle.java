package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedField;

/**
 * The settings that shape every record on the wire.
 *
 * @param omitNulls whether to leave out a null that reads back the same when it is left out
 * @param strict whether unknown keys are faults
 */
public record WireStyle(
    @Nullable PropertyNamingStrategy naming, boolean omitNulls, boolean strict) {
  public static final WireStyle DEFAULT = new WireStyle(null, false, false);

  /** This style as a mapper's configuration changes it. */
  public WireStyle following(MapperConfig<?> config, boolean mapperWins) {
    JsonInclude.Include inclusion = config.getDefaultPropertyInclusion().getValueInclusion();
    PropertyNamingStrategy theirs = config.getPropertyNamingStrategy();
    return new WireStyle(
        theirs != null && (mapperWins || naming == null) ? theirs : naming,
        inclusion != JsonInclude.Include.ALWAYS && inclusion != JsonInclude.Include.USE_DEFAULTS,
        strict);
  }

  /** Names a record's components, by its {@code @JsonNaming} or else by this style. */
  UnaryOperator<String> names(DtoShape shape) {
    JsonNaming own = Annotations.find(shape.annotations(), JsonNaming.class);
    try {
      PropertyNamingStrategy strategy =
          own == null
              ? naming
              : DtoShape.accessible(own.value().getDeclaredConstructor()).newInstance();
      return name ->
          strategy == null ? name : strategy.nameForField(null, member(shape.type(), name), name);
    } catch (ReflectiveOperationException e) {
      throw new Mistake("the @JsonNaming strategy needs a constructor without arguments", e);
    }
  }

  private static @Nullable AnnotatedField member(Class<?> type, String name) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .map(field -> new AnnotatedField(null, field, null))
        .orElse(null);
  }
}
