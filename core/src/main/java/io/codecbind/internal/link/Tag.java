package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.internal.reflect.Annotations;
import java.lang.annotation.Annotation;
import java.util.List;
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
}
