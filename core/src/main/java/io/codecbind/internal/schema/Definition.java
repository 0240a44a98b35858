package io.codecbind.internal.schema;

import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A named schema that others refer to. Equal ones are merged, and named, once all are known. */
final class Definition {
  /** The name that the definition would like. */
  final String name;

  /** The class that it describes, whose enclosing class or package tells namesakes apart. */
  final @Nullable Class<?> owner;

  final List<Class<?>> groups;
  final SchemaDirection flow;
  Map<String, Object> body = Map.of();

  Definition(String name, @Nullable Class<?> owner, List<Class<?>> groups, SchemaDirection flow) {
    this.name =
        name.replaceAll("[^a-zA-Z0-9._-]", "_") + (flow == SchemaDirection.PATCH ? "Patch" : "");
    this.owner = owner;
    this.groups = groups;
    this.flow = flow;
  }

  /** The name of a type with its arguments run on, as in {@code PageOrder}. */
  static String nameOf(TypeUse type) {
    String arguments =
        type.arguments().stream()
            .filter(argument -> argument.raw() != Object.class)
            .map(Definition::nameOf)
            .collect(Collectors.joining());
    return type.raw().isArray() ? arguments + "Array" : type.boxed().getSimpleName() + arguments;
  }
}
