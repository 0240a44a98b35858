package io.codecbind.internal.schema;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Documented;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Traits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schemas of leaves and containers. */
record Shapes(Describer describer) {

  Map<String, Object> of(Node node) {
    if (node instanceof Text || node instanceof Bool) {
      return Keywords.of("type", Traits.typeName(node));
    } else if (node instanceof Numeric numeric) {
      return number(numeric.kind());
    } else if (node instanceof Formatted formatted) {
      Map<String, Object> schema = Keywords.of("type", "string");
      schema.putAll(formatted.format().keywords());
      return schema;
    } else if (node instanceof Choice choice) {
      List<Object> values = List.copyOf(choice.values().keySet());
      return Traits.jsonTypes(choice).size() == 1
          ? Keywords.of("type", Traits.typeName(choice), "enum", values)
          : Keywords.of("enum", values);
    } else if (node instanceof Sequence sequence) {
      Map<String, Object> items = describer.value(sequence.element());
      return sequence.unique()
          ? Keywords.of("type", "array", "items", items, "uniqueItems", true)
          : Keywords.of("type", "array", "items", items);
    } else if (node instanceof Tuple tuple) {
      int size = tuple.elements().size();
      return Keywords.of(
          "type",
          "array",
          "prefixItems",
          tuple.elements().stream().map(describer::value).toList(),
          "minItems",
          size,
          "maxItems",
          size);
    } else if (node instanceof Dictionary map) {
      return map(map);
    } else if (node instanceof Struct struct) {
      return struct(struct);
    } else if (node instanceof Union union) {
      return Keywords.of("anyOf", union.options().stream().map(describer::present).toList());
    } else if (node instanceof Tagged tagged) {
      return tagged(tagged);
    } else if (node instanceof Patched patch) {
      return describer.siblings.apply(Flow.PATCH).present(patch.target());
    } else if (node instanceof Bridged bridged) {
      Class<?> type = requireNonNull(bridged.bridge()).conventionalType();
      return new LinkedHashMap<>(type == null ? Map.of() : describer.reflected.apply(type));
    } else if (node instanceof AnyJson) {
      return Keywords.of();
    }
    throw Node.unexpected(node);
  }

  /** In a patch: a whole new value, or for a list also an object of edits. */
  Map<String, Object> replacement(Node node) {
    Describer input = describer.siblings.apply(Flow.INPUT);
    Map<String, Object> whole = input.present(node);
    whole.remove("default");
    if (!(Traits.core(node) instanceof Sequence list) || !Traits.mergeable(node)) {
      return whole;
    }
    Map<String, Object> several =
        Keywords.of("type", "array", "items", input.value(list.element()));
    Map<String, Object> one = describer.value(list.element());
    if (Traits.reads(list.element(), JsonType.ARRAY)) {
      one = Keywords.of("not", Keywords.of("type", "array"), "allOf", List.of(one));
    }
    Map<String, Object> edits =
        Keywords.of(
            "type",
            "object",
            "description",
            "Edits by original index: `1` replaces, `1+` inserts before, `-1` is the last, `-0` appends, `*` is each.",
            "propertyNames",
            Keywords.of("pattern", "^(?:\\*|-?\\d+\\+?)$"),
            "additionalProperties",
            Keywords.of("anyOf", List.of(one, several)));
    return Keywords.of("anyOf", List.of(whole, edits));
  }

  /** In a patch, null removes a map's key and clears a field that may be empty. */
  private Map<String, Object> part(Node node, boolean clearable) {
    return describer.flow == Flow.PATCH && clearable && !Traits.nullable(node)
        ? Keywords.orNull(describer.present(node))
        : describer.value(node);
  }

  private static Map<String, Object> number(NumberKind kind) {
    return switch (kind) {
      case BYTE, SHORT ->
          Keywords.of(
              "type",
              "integer",
              "format",
              "int32",
              "minimum",
              (int) kind.min(),
              "maximum",
              (int) kind.max());
      case INT -> Keywords.of("type", "integer", "format", "int32");
      case LONG -> Keywords.of("type", "integer", "format", "int64");
      case BIG_INTEGER -> Keywords.of("type", "integer");
      case FLOAT -> Keywords.of("type", "number", "format", "float");
      case DOUBLE -> Keywords.of("type", "number", "format", "double");
      case DECIMAL -> Keywords.of("type", "number");
    };
  }

  private Map<String, Object> map(Dictionary map) {
    Map<String, Object> schema =
        Keywords.of("type", "object", "additionalProperties", part(map.value(), true));
    Set<JsonType> types = Traits.jsonTypes(map.key());
    if (Traits.core(map.key()) instanceof Choice choice) {
      schema.put(
          "propertyNames",
          Keywords.of("enum", choice.values().keySet().stream().map(Object::toString).toList()));
    } else if (types.equals(Set.of(JsonType.BOOLEAN))) {
      schema.put("propertyNames", Keywords.of("enum", List.of("true", "false")));
    } else if (types.equals(Set.of(JsonType.INTEGER)) || types.equals(Set.of(JsonType.NUMBER))) {
      schema.put("propertyNames", Keywords.of("pattern", numberPattern(types)));
    } else if (types.equals(Set.of(JsonType.STRING)) && !(map.key() instanceof Text)) {
      schema.put("propertyNames", describer.present(map.key()));
    }
    return schema;
  }

  static String numberPattern(Set<JsonType> types) {
    return "^-?(?:0|[1-9]\\d*)"
        + (types.contains(JsonType.NUMBER) ? "(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$" : "$");
  }

  /** An unwrapped field's own fields are required only if it is. */
  private void addFields(
      Struct struct, boolean present, Map<String, Object> properties, Map<String, Object> schema) {
    for (Field field : struct.fields()) {
      Struct inlined = field.inlined();
      if (hidden(field.node())
          || !(field.written() || (field.read() && describer.flow != Flow.OUTPUT))) {
        continue;
      }
      if (inlined != null) {
        addFields(
            inlined,
            present && required(field, describer.flow) && !Traits.nullable(field.node()),
            properties,
            schema);
        continue;
      }
      properties.put(
          field.name(), field(field, struct, part(field.node(), Traits.clearable(field.node()))));
      if (present && required(field, describer.flow)) {
        Keywords.append(schema, "required", field.name());
      }
    }
  }

  private Map<String, Object> struct(Struct struct) {
    Map<String, Object> properties = new LinkedHashMap<>();
    Map<String, Object> schema = Keywords.of("type", "object", "properties", properties);
    addFields(struct, true, properties, schema);
    if (struct.strict()) {
      schema.put("additionalProperties", false);
    } else if (struct.rest() != null) {
      schema.put("additionalProperties", part(requireNonNull(struct.rest()).node(), true));
    }
    for (PairCheck pair : struct.assembly().pairs()) {
      Describer.note(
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
      beanRules.notes(null).forEach(text -> Describer.note(schema, text));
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
      beanRules.notes(field.component()).forEach(text -> Describer.note(schema, text));
    }
    for (PairCheck pair : struct.assembly().pairs()) {
      if (pair.second().equals(field.component())) {
        Describer.note(schema, describer.words(pair));
      }
    }
    return schema;
  }

  private Map<String, Object> tagged(Tagged tagged) {
    List<Object> variants = new ArrayList<>();
    Map<String, Object> mapping = new LinkedHashMap<>();
    tagged
        .variants()
        .forEach(
            (tag, variant) -> {
              Map<String, Object> schema = describer.present(variant);
              if (!variants.contains(schema)) {
                variants.add(schema);
              }
              Optional.ofNullable(schema.get(Keywords.REF))
                  .ifPresent(target -> mapping.put(tag, target));
            });
    if (describer.flow == Flow.PATCH) {
      return Keywords.of("anyOf", variants);
    }
    return Keywords.of(
        "oneOf",
        variants,
        "discriminator",
        Keywords.of("propertyName", tagged.property(), "mapping", mapping));
  }

  static boolean required(Field field, Flow flow) {
    Node node = field.node();
    if (flow == Flow.PATCH || Traits.sparse(node)) {
      return false;
    } else if (handWritten(node, Documented.REQUIRED) instanceof Boolean required) {
      return required || (flow == Flow.INPUT && field.read() && !Traits.omittable(node));
    } else if (flow == Flow.INPUT) {
      return field.read() && !Traits.omittable(node);
    }
    return switch (field.inclusion()) {
      case ALWAYS -> !Traits.omitsEmpty(node) || !Traits.omittable(node);
      case NON_NULL -> !Traits.omitsEmpty(node) && !Traits.nullable(node);
      case NON_EMPTY ->
          !Traits.omitsEmpty(node) && !Traits.nullable(node) && !mayBeEmpty(Traits.core(node));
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
    for (Node part : Traits.spine(node)) {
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
