package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The property that names a variant of a tagged union, and the variant's value for it. */
record Tag(String property, String value) {

  /** The tag that a record has through a {@code @JsonTypeInfo} of its own or of an interface. */
  static @Nullable Tag of(Class<?> variant) {
    List<Annotation> annotations = Annotations.inherited(variant);
    JsonTypeInfo info = Annotations.find(annotations, JsonTypeInfo.class);
    if (info == null) {
      return null;
    }
    for (Annotation annotation : annotations) {
      for (JsonSubTypes.Type listed :
          annotation instanceof JsonSubTypes types ? types.value() : new JsonSubTypes.Type[0]) {
        String name = listed.names().length > 0 ? listed.names()[0] : listed.name();
        if (listed.value() == variant && !name.isEmpty()) {
          return new Tag(property(info), name);
        }
      }
    }
    JsonTypeName named = variant.getAnnotation(JsonTypeName.class);
    if (named != null && !named.value().isEmpty()) {
      return new Tag(property(info), named.value());
    }
    // Jackson's default for Id.NAME keeps the enclosing class, as in "Shapes$Circle".
    String binaryName = variant.getName().substring(variant.getName().lastIndexOf('.') + 1);
    return new Tag(
        property(info), info.use() == JsonTypeInfo.Id.NAME ? binaryName : variant.getSimpleName());
  }

  static String property(JsonTypeInfo info) {
    return info.property().isEmpty() ? info.use().getDefaultPropertyName() : info.property();
  }

  /** A component that holds the tag accepts only this variant's. */
  Node heldBy(DtoShape.Component component, TypeUse type) {
    Class<?> raw = component.use(type).raw();
    Object held =
        raw.isEnum() ? Enums.choice(raw).values().get(value) : raw == String.class ? value : null;
    if (held == null || !Components.isRead(component)) {
      throw new Mistake(
          type
              + "."
              + component.name()
              + " has the tag's name, so it must be a String, or an enum with the value "
              + value
              + ", that is read");
    }
    return new Choice(null, Map.of(value, held), Map.of());
  }
}
