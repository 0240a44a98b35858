package io.codecbind.internal.schema;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.spi.SchemaDirection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes the schemas of leaves and containers.
 *
 * @param open whether a definition has been made for this place, so that the next named node is
 *     spelled out
 */
record SchemaFactory(SchemaContext describer, boolean open)
    implements NodeVisitor<Map<String, Object>> {
  SchemaFactory(SchemaContext describer) {
    this(describer, false);
  }

  @Override
  public Map<String, Object> visitText(Text node) {
    return Keywords.of("type", NodeTraits.typeName(node));
  }

  @Override
  public Map<String, Object> visitBool(Bool node) {
    return Keywords.of("type", NodeTraits.typeName(node));
  }

  @Override
  public Map<String, Object> visitNumeric(Numeric node) {
    NumberKind kind = node.kind();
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

  @Override
  public Map<String, Object> visitFormatted(Formatted node) {
    Map<String, Object> schema = Keywords.of("type", "string");
    schema.putAll(node.format().keywords());
    return schema;
  }

  @Override
  public Map<String, Object> visitChoice(Choice node) {
    List<Object> values = List.copyOf(node.values().keySet());
    return NodeTraits.jsonTypes(node).size() == 1
        ? Keywords.of("type", NodeTraits.typeName(node), "enum", values)
        : Keywords.of("enum", values);
  }

  @Override
  public Map<String, Object> visitAnyJson(AnyJson node) {
    return Keywords.of();
  }

  @Override
  public Map<String, Object> visitBridged(Bridged node) {
    Class<?> type = requireNonNull(node.bridge()).conventionalType();
    return new LinkedHashMap<>(type == null ? Map.of() : describer.document.reflected.apply(type));
  }

  @Override
  public Map<String, Object> visitSequence(Sequence node) {
    Map<String, Object> items = describer.value(node.element());
    return node.unique()
        ? Keywords.of("type", "array", "items", items, "uniqueItems", true)
        : Keywords.of("type", "array", "items", items);
  }

  @Override
  public Map<String, Object> visitTuple(Tuple node) {
    int size = node.elements().size();
    return Keywords.of(
        "type",
        "array",
        "prefixItems",
        node.elements().stream().map(describer::value).toList(),
        "minItems",
        size,
        "maxItems",
        size);
  }

  @Override
  public Map<String, Object> visitDictionary(Dictionary node) {
    Map<String, Object> schema =
        Keywords.of("type", "object", "additionalProperties", describer.part(node.value(), true));
    Set<JsonType> types = NodeTraits.jsonTypes(node.key());
    if (NodeTraits.core(node.key()) instanceof Choice choice) {
      schema.put(
          "propertyNames",
          Keywords.of("enum", choice.values().keySet().stream().map(Object::toString).toList()));
    } else if (types.equals(Set.of(JsonType.BOOLEAN))) {
      schema.put("propertyNames", Keywords.of("enum", List.of("true", "false")));
    } else if (types.equals(Set.of(JsonType.INTEGER)) || types.equals(Set.of(JsonType.NUMBER))) {
      schema.put("propertyNames", Keywords.of("pattern", numberPattern(types)));
    } else if (types.equals(Set.of(JsonType.STRING)) && !(node.key() instanceof Text)) {
      schema.put("propertyNames", describer.present(node.key()));
    }
    return schema;
  }

  @Override
  public Map<String, Object> visitStruct(Struct node) {
    return new StructSchemas(describer).of(node);
  }

  @Override
  public Map<String, Object> visitUnion(Union node) {
    return Keywords.of("anyOf", node.options().stream().map(describer::present).toList());
  }

  @Override
  public Map<String, Object> visitTagged(Tagged node) {
    List<Object> variants = new ArrayList<>();
    Map<String, Object> mapping = new LinkedHashMap<>();
    node.variants()
        .forEach(
            (tag, variant) -> {
              Map<String, Object> schema = describer.present(variant);
              if (!variants.contains(schema)) {
                variants.add(schema);
              }
              Optional.ofNullable(schema.get(Keywords.REF))
                  .ifPresent(target -> mapping.put(tag, target));
            });
    if (describer.flow == SchemaDirection.PATCH) {
      return Keywords.of("anyOf", variants);
    }
    return Keywords.of(
        "oneOf",
        variants,
        "discriminator",
        Keywords.of("propertyName", node.property(), "mapping", mapping));
  }

  @Override
  public Map<String, Object> visitPatched(Patched node) {
    return describer.sibling(SchemaDirection.PATCH).present(node.target());
  }

  @Override
  public Map<String, Object> visitWrapper(Wrapper node) {
    return node.accept(new WrapperSchemas(describer, open));
  }

  /** In a patch: a whole new value, or for a list also an object of edits. */
  Map<String, Object> replacement(Node node) {
    SchemaContext input = describer.sibling(SchemaDirection.INPUT);
    Map<String, Object> whole = input.present(node);
    whole.remove("default");
    if (!(NodeTraits.core(node) instanceof Sequence list) || !NodeTraits.mergeable(node)) {
      return whole;
    }
    Map<String, Object> several =
        Keywords.of("type", "array", "items", input.value(list.element()));
    Map<String, Object> one = describer.value(list.element());
    if (NodeTraits.reads(list.element(), JsonType.ARRAY)) {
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

  static String numberPattern(Set<JsonType> types) {
    return "^-?(?:0|[1-9]\\d*)"
        + (types.contains(JsonType.NUMBER) ? "(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$" : "$");
  }
}
