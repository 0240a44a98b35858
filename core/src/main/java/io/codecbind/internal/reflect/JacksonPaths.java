package io.codecbind.internal.reflect;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;

/** Gives a path of Java property names the names that a mapper reads those properties by. */
public final class JacksonPaths {
  private JacksonPaths() {}

  public static List<Object> of(List<Object> path, Type root, ObjectMapper mapper) {
    DeserializationConfig config = mapper.deserializationConfig();
    JavaType type = mapper.constructType(root);
    List<Object> wire = new ArrayList<>();
    for (Object segment : path) {
      BeanPropertyDefinition property =
          type != null && segment instanceof String name ? property(config, type, name) : null;
      wire.add(property != null ? property.getName() : segment);
      type =
          property != null
              ? property.getPrimaryType()
              : type == null ? null : type.getContentType();
    }
    return wire;
  }

  private static @Nullable BeanPropertyDefinition property(
      DeserializationConfig config, JavaType type, String name) {
    ClassIntrospector classes = config.classIntrospectorInstance().forOperation(config);
    return classes
        .introspectForDeserialization(type, classes.introspectClassAnnotations(type))
        .findProperties()
        .stream()
        .filter(property -> property.getInternalName().equals(name))
        .findFirst()
        .orElse(null);
  }
}
