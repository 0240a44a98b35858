package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
 * @param constrained whether only what is constrained is required, where a type does not choose
 * @param parameters whether fields are parameters, which Spring's {@code @BindParam} names
 * @param former a style whose names are read too
 * @param view the active {@code @JsonView}
 */
public record WireStyle(
    @Nullable PropertyNamingStrategy naming,
    boolean omitNulls,
    boolean strict,
    boolean constrained,
    boolean parameters,
    @Nullable WireStyle former,
    @Nullable Class<?> view) {
  private static final String BIND_PARAM = "org.springframework.web.bind.annotation.BindParam";

  public static final WireStyle DEFAULT = of(null, false, false);

  public static WireStyle of(
      @Nullable PropertyNamingStrategy naming, boolean strict, boolean constrained) {
    return new WireStyle(naming, false, strict, constrained, false, null, null);
  }

  public WireStyle viewing(@Nullable Class<?> other) {
    return new WireStyle(naming, omitNulls, strict, constrained, parameters, former, other);
  }

  public WireStyle ofParameters() {
    return new WireStyle(naming, omitNulls, strict, constrained, true, former, view);
  }

  /** This style, which also reads the names that another one gives. */
  public WireStyle alsoReading(WireStyle other) {
    return Objects.equals(naming, other.naming)
        ? this
        : new WireStyle(naming, omitNulls, strict, constrained, parameters, other, view);
  }

  /** This style as a mapper's configuration changes it. */
  public WireStyle following(MapperConfig<?> config, boolean mapperWins) {
    JsonInclude.Include inclusion = config.getDefaultPropertyInclusion().getValueInclusion();
    PropertyNamingStrategy theirs = config.getPropertyNamingStrategy();
    return new WireStyle(
        theirs != null && (mapperWins || naming == null) ? theirs : naming,
        inclusion != JsonInclude.Include.ALWAYS && inclusion != JsonInclude.Include.USE_DEFAULTS,
        strict,
        constrained,
        parameters,
        former,
        view);
  }

  /** The name that {@code @BindParam} gives a component, if it counts in this style. */
  @Nullable String parameterName(DtoDescriptor.Component component) {
    return Annotations.named(component.annotations(), BIND_PARAM)
        .map(annotation -> String.valueOf(AnnotationAttributes.of(annotation).get("value")))
        .filter(name -> parameters && !name.isBlank())
        .findFirst()
        .orElse(null);
  }

  /** Adds a field's name in the former style as an alias, unless another field has it. */
  List<Field> withFormerNames(List<Field> fields, DtoDescriptor shape) {
    if (former == null) {
      return fields;
    }
    Set<String> taken =
        fields.stream()
            .flatMap(field -> field.names().stream())
            .collect(Collectors.toCollection(HashSet::new));
    UnaryOperator<String> now = names(shape);
    UnaryOperator<String> before = former.names(shape);
    List<Field> aliased = new ArrayList<>();
    for (Field field : fields) {
      String property =
          field.component() == null || !field.read()
              ? null
              : shape.components().get(field.index()).property();
      boolean renamed =
          property != null
              && field.name().equals(now.apply(property))
              && taken.add(before.apply(property));
      aliased.add(renamed ? field.withAlias(before.apply(property)) : field);
    }
    return aliased;
  }

  /** Names a record's components, by its {@code @JsonNaming} or else by this style. */
  UnaryOperator<String> names(DtoDescriptor shape) {
    return names(shape.type(), shape.annotations());
  }

  UnaryOperator<String> names(Class<?> type, List<Annotation> annotations) {
    JsonNaming own = Annotations.find(annotations, JsonNaming.class);
    try {
      PropertyNamingStrategy strategy =
          own == null
              ? naming
              : DtoDescriptor.accessible(own.value().getDeclaredConstructor()).newInstance();
      return name ->
          strategy == null ? name : strategy.nameForField(null, member(type, name), name);
    } catch (ReflectiveOperationException e) {
      throw new InvalidDeclarationException(
          "the @JsonNaming strategy needs a constructor without arguments", e);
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
