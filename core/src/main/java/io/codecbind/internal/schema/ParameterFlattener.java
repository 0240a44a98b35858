package io.codecbind.internal.schema;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Lists the named parameters that a node is read from. */
record ParameterFlattener(
    SchemaContext describer,
    Predicate<Class<?>> loaded,
    List<Parameter> parameters,
    Set<Struct> enclosing) {

  static List<Parameter> of(
      String name, Node node, SchemaContext describer, Predicate<Class<?>> loaded) {
    List<Parameter> parameters = new ArrayList<>();
    Set<Struct> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
    new ParameterFlattener(describer, loaded, parameters, enclosing)
        .add(name, node, !NodeTraits.omittable(node), UnaryOperator.identity());
    return parameters;
  }

  private void add(
      String name, Node node, boolean required, UnaryOperator<Map<String, Object>> finish) {
    Node core = NodeTraits.core(node);
    if (StructSchemas.hidden(node)) {
      return;
    }
    if (!name.isEmpty()
        && NodeTraits.core(core instanceof Sequence many ? many.element() : core)
            instanceof Struct entity
        && loaded.test(entity.type().raw())) {
      Map<String, Object> text = Map.of("type", "string");
      boolean list = core instanceof Sequence;
      Map<String, Object> schema = list ? Map.of("type", "array", "items", text) : text;
      parameters.add(parameter(name, required, list, false, new LinkedHashMap<>(schema)));
      return;
    }
    if (!(core instanceof Struct struct) || enclosing.contains(struct)) {
      boolean list =
          core instanceof Sequence sequence
              ? NodeTraits.scalar(sequence.element())
              : core instanceof Tuple;
      boolean structured =
          !list && !NodeTraits.reads(node, JsonType.STRING) && !NodeTraits.scalar(node);
      parameters.add(
          parameter(name, required, list, structured, finish.apply(describer.present(node))));
      return;
    }
    enclosing.add(struct);
    for (Field field : struct.fields()) {
      boolean needed = StructSchemas.required(field, SchemaDirection.INPUT);
      if (field.read()) {
        add(
            name.isEmpty() ? field.name() : name + "." + field.name(),
            field.node(),
            required && needed,
            schema -> {
              if (needed && !required && !name.isEmpty()) {
                SchemaContext.note(schema, "Required when any `" + name + "` parameter is sent");
              }
              return new StructSchemas(describer).field(field, struct, schema);
            });
      }
    }
    enclosing.remove(struct);
  }

  private static Parameter parameter(
      String name, boolean required, boolean list, boolean structured, Map<String, Object> schema) {
    return new Parameter(
        name, required, list, structured, DialectWriter.description(schema), schema);
  }
}
