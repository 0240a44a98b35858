package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.util.Comparator;
import java.util.List;

/**
 * What Jackson's annotations say about a record's components: which travel, in which direction and
 * in what order.
 */
public final class Components {
  private Components() {}

  /** The names of the components that are not ignored. */
  public static List<String> names(Class<?> record) {
    return DtoShape.of(record).components().stream()
        .filter(component -> !isIgnored(component))
        .map(DtoShape.Component::name)
        .toList();
  }

  static Comparator<Field> order(DtoShape shape) {
    JsonPropertyOrder order = Annotations.find(shape.annotations(), JsonPropertyOrder.class);
    List<String> listed = order == null ? List.of() : List.of(order.value());
    return Comparator.<Field, Boolean>comparing(field -> field.tag() == null)
        .thenComparing(
            field ->
                Math.max(
                    listed.indexOf(field.name()),
                    listed.indexOf(requireNonNull(field.component()))),
            Integer::compareUnsigned)
        .thenComparing(field -> order != null && order.alphabetic() ? field.name() : "");
  }

  static Field.Direction direction(DtoShape.Component component) {
    JsonProperty property = Annotations.find(component.annotations(), JsonProperty.class);
    return switch (property == null ? JsonProperty.Access.AUTO : property.access()) {
      case READ_ONLY -> Field.Direction.OUT;
      case WRITE_ONLY -> Field.Direction.IN;
      default -> requireNonNull(component.direction());
    };
  }

  static boolean isIgnored(DtoShape.Component component) {
    JsonIgnore ignore = Annotations.find(component.annotations(), JsonIgnore.class);
    return component.direction() == null || (ignore != null && ignore.value());
  }

  static boolean isRead(DtoShape.Component component) {
    return !isIgnored(component) && direction(component) != Field.Direction.OUT;
  }
}
