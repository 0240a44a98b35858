package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.spi.DefaultSupplier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The property that names a variant of a tagged union.
 *
 * @param values the variant's value that is written, and then others that are read
 * @param lenient whether the variant also stands in for a missing or unknown value
 */
record TypeTag(String property, List<String> values, boolean lenient) {
  /** For a class whose type id, if it has one, stands outside its object. */
  static final TypeTag NONE = new TypeTag("", List.of(""), false);

  TypeTag(String property, String value) {
    this(property, List.of(value), false);
  }

  String value() {
    return values.get(0);
  }

  /** The field of a tag that no component holds. */
  Field field(int index) {
    return field(null, index, requireNonNull(heldAs(String.class)), instance -> value());
  }

  /** The field that carries the tag. */
  Field field(@Nullable String component, int index, Node node, Mapping getter) {
    return new Field(
        property,
        List.of(),
        component,
        index,
        node,
        getter,
        Field.Direction.BOTH,
        Field.Inclusion.ALWAYS,
        value());
  }

  /** The node of a component that holds the tag; null if its type cannot. */
  @Nullable Node heldAs(Class<?> type) {
    Map<Object, Object> held = new LinkedHashMap<>();
    for (String each : values) {
      Object constant =
          type.isEnum()
              ? EnumLinker.choice(type).values().get(each)
              : type == String.class ? each : null;
      if (constant != null) {
        held.put(each, constant);
      }
    }
    Object usual = held.get(value());
    if (usual == null || !lenient) {
      return usual == null ? null : new Choice(null, held, Map.of());
    }
    return new Defaulted(
        new Choice(null, held, Map.of(), sent -> type == String.class ? sent : usual),
        DefaultSupplier.of(usual));
  }
}
