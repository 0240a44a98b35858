package io.codecbind.internal.schema;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.spi.SchemaDirection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the schema of an object with declared fields. */
record StructSchemas(SchemaContext describer) {
  /** An unwrapped field's own fields are required only if it is. */
  private void addFields(
      Struct struct, boolean present, Map<String, Object> properties, Map<String, Object> schema) {
    for (Field field : struct.fields()) {
      Struct inlined = field.inlined();
      if (hidden(field.node())
          || !(field.written() || (field.read() && describer.flow != SchemaDirection.OUTPUT))) {
        continue;
      }
      if (inlined != null) {
        addFields(
            inlined,
            present && required(field, describer.flow) && !NodeTraits.nullable(field.node()),
            properties,
            schema);
        continue;
      }
      properties.put(
          field.name(),
          field(field, struct, describer.part(field.node(), NodeTraits.clearable(field.node()))));
      if (present && required(field, describer.flow)) {
        Keywords.append(schema, "required", field.name());
      }
    }
  }

  Map<String, Object> of(Struct struct) {
    Map<String, Object> properties = new LinkedHashMap<>();
    Map<String, Object> schema = Keywords.of("type", "object", "properties", properties);
    addFields(struct, true, properties, schema);
    if (struct.strict()) {
      schema.put("additionalProperties", false);
    } else if (struct.rest() != null) {
      schema.put(
          "additionalProperties", describer.part(requireNonNull(struct.rest()).node(), true));
    }
    for (PairCheck pair : struct.assembly().pairs()) {
      SchemaContext.note(
          schema,
          "`"
              + wireName(struct, pair.second())
              + "` is checked against `"
              + wireName(struct, pair.first())
              + "`: "
              + describer.words(pair));
    }
    BeanRules beanRules = struct.assembly().beanRules();
    if (beanRules != null) {
      beanRules.notes(null).forEach(text -> SchemaContext.note(schema, text));
    }
    return schema;
  }

  /** Adds what only the struct knows about one of its fields. */
  Map<String, Object> field(Field field, Struct struct, Map<String, Object> schema) {
    if (field.direction() != Field.Direction.BOTH) {
      schema.put(field.read() ? "writeOnly" : "readOnly", true);
    }
    BeanRules beanRules = struct.assembly().beanRules();
    if (beanRules != null && field.component() != null) {
      beanRules.notes(field.component()).forEach(text -> SchemaContext.note(schema, text));
    }
    for (PairCheck pair : struct.assembly().pairs()) {
      if (pair.second().equals(field.component())) {
        SchemaContext.note(schema, describer.words(pair));
      }
    }
    return schema;
  }

  static boolean required(Field field, SchemaDirection flow) {
    Node node = field.node();
    if (flow == SchemaDirection.PATCH || NodeTraits.sparse(node)) {
      return false;
    } else if (handWritten(node, Documented.REQUIRED) instanceof Boolean required) {
      return required
          || (flow == SchemaDirection.INPUT && field.read() && !NodeTraits.omittable(node));
    } else if (flow == SchemaDirection.INPUT) {
      return field.read() && !NodeTraits.omittable(node);
    }
    return switch (field.inclusion()) {
      case ALWAYS -> !NodeTraits.omitsEmpty(node) || !NodeTraits.omittable(node);
      case NON_NULL -> !NodeTraits.omitsEmpty(node) && !NodeTraits.nullable(node);
      case NON_EMPTY ->
          !NodeTraits.omitsEmpty(node)
              && !NodeTraits.nullable(node)
              && !mayBeEmpty(NodeTraits.core(node));
      case NON_DEFAULT, UNDECIDED -> false;
    };
  }

  static boolean hidden(Node node) {
    return handWritten(node, Documented.HIDDEN) != null;
  }

  private static boolean mayBeEmpty(Node core) {
    return !(core instanceof Numeric
        || core instanceof Bool
        || core instanceof Struct
        || core instanceof Tagged
        || core instanceof Choice);
  }

  private static @Nullable Object handWritten(Node node, String key) {
    for (Node part : NodeTraits.spine(node)) {
      if (part instanceof Documented docs && docs.keywords().containsKey(key)) {
        return docs.keywords().get(key);
      }
    }
    return null;
  }

  private static String wireName(Struct struct, String component) {
    return requireNonNull(struct.component(component)).name();
  }
}
