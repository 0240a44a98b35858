package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.codecbind.Dto;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Jackson's annotations say about a record's components: which travel, in which direction and
 * in what order.
 */
public final class ComponentAnnotations {
  private ComponentAnnotations() {}

  /** The names of the components that are not ignored. */
  public static List<String> names(Class<?> record) {
    return DtoDescriptor.of(record).components().stream()
        .filter(component -> !isIgnored(component))
        .map(DtoDescriptor.Component::name)
        .toList();
  }

  static Comparator<Field> order(DtoDescriptor shape) {
    JsonPropertyOrder order = Annotations.find(shape.annotations(), JsonPropertyOrder.class);
    List<String> listed = order == null ? List.of() : List.of(order.value());
    return Comparator.<Field, Boolean>comparing(field -> field.tag() == null)
        .thenComparing(
            field ->
                Math.max(
                    listed.indexOf(field.name()),
                    listed.indexOf(requireNonNullElse(field.component(), ""))),
            Integer::compareUnsigned)
        .thenComparing(field -> index(field, shape), Integer::compareUnsigned)
        .thenComparing(field -> order != null && order.alphabetic() ? field.name() : "");
  }

  /** What {@code @JsonProperty(index)} says, or -1. */
  static int index(Field field, DtoDescriptor shape) {
    JsonProperty property =
        field.index() < shape.components().size()
            ? Annotations.find(
                shape.components().get(field.index()).annotations(), JsonProperty.class)
            : null;
    return property == null ? JsonProperty.INDEX_UNKNOWN : property.index();
  }

  /** The name that {@code @JsonProperty} gives; null if it gives none. */
  static @Nullable String renamed(List<Annotation> annotations) {
    JsonProperty property = Annotations.find(annotations, JsonProperty.class);
    return property == null || property.value().isEmpty() ? null : property.value();
  }

  static Field.Direction direction(DtoDescriptor.Component component) {
    JsonProperty property = Annotations.find(component.annotations(), JsonProperty.class);
    return switch (property == null ? JsonProperty.Access.AUTO : property.access()) {
      case READ_ONLY -> Field.Direction.OUT;
      case WRITE_ONLY -> Field.Direction.IN;
      default -> requireNonNull(component.direction());
    };
  }

  static boolean isIgnored(DtoDescriptor.Component component) {
    JsonIgnore ignore = Annotations.find(component.annotations(), JsonIgnore.class);
    return component.direction() == null || (ignore != null && ignore.value());
  }

  static Field.Inclusion inclusion(
      DtoDescriptor.Component component, DtoDescriptor shape, Node node, WireStyle style) {
    if (ContainerLinker.isJsonNullable(component.use(TypeUse.ANY).raw())) {
      return Field.Inclusion.NON_DEFAULT;
    }
    JsonInclude.Include include =
        Stream.of(component.annotations(), shape.annotations())
            .map(annotations -> Annotations.find(annotations, JsonInclude.class))
            .filter(found -> found != null && found.value() != JsonInclude.Include.USE_DEFAULTS)
            .map(JsonInclude::value)
            .findFirst()
            .orElse(
                style.omitNulls()
                        && NodeTraits.omittable(node)
                        && NodeTraits.defaulted(node) == null
                    ? JsonInclude.Include.NON_NULL
                    : JsonInclude.Include.ALWAYS);
    return switch (include) {
      case NON_NULL, NON_ABSENT -> Field.Inclusion.NON_NULL;
      case NON_EMPTY -> Field.Inclusion.NON_EMPTY;
      case NON_DEFAULT -> Field.Inclusion.NON_DEFAULT;
      default -> Field.Inclusion.ALWAYS;
    };
  }

  static boolean strict(DtoDescriptor shape, boolean byDefault) {
    JsonIgnoreProperties ignoring =
        Annotations.find(shape.annotations(), JsonIgnoreProperties.class);
    return shape.annotations().stream()
            .anyMatch(annotation -> annotation instanceof Dto dto && dto.strict())
        || (byDefault && (ignoring == null || !ignoring.ignoreUnknown()));
  }
}
