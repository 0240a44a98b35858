package io.codecbind.internal.schema;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NumberKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Schemas while they are being built: maps of JSON Schema 2020-12 keywords, where a reference is a
 * {@link Definition} rather than a string.
 */
public final class Keywords {
  static final String REF = "$ref";

  /** Not a keyword: sentences for the end of the description. */
  static final String NOTES = "$notes";

  private static final String NOT_BLANK = "\\S";
  private static final Set<String> ONE_SCHEMA =
      Set.of(
          "items",
          "additionalProperties",
          "additionalItems",
          "propertyNames",
          "not",
          "contains",
          "if",
          "then",
          "else");
  private static final Set<String> SCHEMA_LISTS = Set.of("allOf", "anyOf", "oneOf", "prefixItems");
  private static final Set<String> SCHEMA_MAPS = Set.of("properties", "patternProperties");

  private Keywords() {}

  public static Map<String, Object> of(Object... namesAndValues) {
    Map<String, Object> schema = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      schema.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return schema;
  }

  /** A copy in which each schema directly inside has been changed. */
  static Map<String, Object> mapParts(
      Map<String, Object> schema, UnaryOperator<Map<String, Object>> change) {
    UnaryOperator<Object> part =
        value -> value instanceof Map<?, ?> ? change.apply(Casts.unchecked(value)) : value;
    Map<String, Object> copy = new LinkedHashMap<>(schema);
    copy.replaceAll(
        (keyword, value) -> {
          if (value instanceof List<?> parts
              && (SCHEMA_LISTS.contains(keyword) || keyword.equals("items"))) {
            return parts.stream().map(part).toList();
          } else if (value instanceof Map<?, ?> parts && SCHEMA_MAPS.contains(keyword)) {
            Map<Object, Object> changed = new LinkedHashMap<>();
            parts.forEach((name, each) -> changed.put(name, part.apply(each)));
            return changed;
          }
          return ONE_SCHEMA.contains(keyword) ? part.apply(value) : value;
        });
    return copy;
  }

  /** A copy, at every depth, in which each reference has been replaced. */
  static Map<String, Object> mapReferences(
      Map<String, Object> schema, Function<Definition, Object> change) {
    Map<String, Object> copy = mapParts(schema, part -> mapReferences(part, change));
    if (copy.get(REF) instanceof Definition target) {
      copy.put(REF, change.apply(target));
    }
    if (copy.get("discriminator") instanceof Map<?, ?> discriminator
        && discriminator.get("mapping") instanceof Map<?, ?> mapping) {
      Map<Object, Object> changed = new LinkedHashMap<>();
      mapping.forEach(
          (tag, target) ->
              changed.put(
                  tag, target instanceof Definition variant ? change.apply(variant) : target));
      copy.put(
          "discriminator",
          of(
              "propertyName",
              requireNonNull(discriminator.get("propertyName")),
              "mapping",
              changed));
    }
    return copy;
  }

  /** Adds a keyword so that it holds beside any that is there already. */
  static void require(Map<String, Object> schema, String keyword, Object value) {
    Object old = schema.putIfAbsent(keyword, value);
    if (old == null || old.equals(value)) {
      return;
    }
    if (old instanceof Number before
        && value instanceof Number now
        && !keyword.equals("multipleOf")) {
      boolean raises = NumberKind.decimal(now).compareTo(NumberKind.decimal(before)) > 0;
      schema.put(
          keyword, raises == keyword.toLowerCase(Locale.ROOT).contains("min") ? now : before);
    } else if (keyword.equals("examples")
        || keyword.equals("description")
        || keyword.equals("default")) {
      schema.put(keyword, value);
    } else if (keyword.equals(NOTES) || keyword.equals("allOf")) {
      ((List<?>) value).forEach(item -> append(schema, keyword, item));
    } else {
      // Tools show only the main pattern, so it should be the author's rather than @NotBlank's.
      boolean swap = old.equals(NOT_BLANK);
      schema.put(keyword, swap ? value : old);
      append(schema, "allOf", of(keyword, swap ? old : value));
    }
  }

  static void append(Map<String, Object> schema, String keyword, @Nullable Object item) {
    List<@Nullable Object> items =
        new ArrayList<>(schema.get(keyword) instanceof List<?> old ? old : List.of());
    if (!items.contains(item)) {
      items.add(item);
    }
    schema.put(keyword, items);
  }

  /** Whether a keyword says anything about the values that a node reads. */
  static boolean applies(String keyword, Node node) {
    JsonType type =
        switch (keyword) {
          case "minLength", "maxLength", "pattern", "format" -> JsonType.STRING;
          case "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf" ->
              JsonType.NUMBER;
          case "minItems", "maxItems" -> JsonType.ARRAY;
          case "minProperties", "maxProperties" -> JsonType.OBJECT;
          default -> null;
        };
    return type == null || NodeTraits.reads(node, type);
  }

  static Map<String, Object> orNull(Map<String, Object> schema) {
    Map<String, Object> nullType = of("type", "null");
    Object type = schema.get("type");
    if (type != null && !schema.containsKey(REF) && !schema.containsKey("oneOf")) {
      schema.put("type", type instanceof List<?> ? type : List.of(type));
      append(schema, "type", "null");
      if (schema.containsKey("enum")) {
        append(schema, "enum", null);
      }
    } else if (schema.containsKey("anyOf") && !schema.containsKey(REF)) {
      append(schema, "anyOf", nullType);
    } else if (schema.containsKey("enum") && !schema.containsKey(REF)) {
      append(schema, "enum", null);
    } else {
      Map<String, Object> choice = new LinkedHashMap<>();
      Stream.of(REF, "oneOf", "allOf", "anyOf", "discriminator", "type", "const")
          .filter(schema::containsKey)
          .forEach(keyword -> choice.put(keyword, schema.remove(keyword)));
      if (!choice.isEmpty()) {
        schema.put("anyOf", List.of(choice, nullType));
      }
    }
    return schema;
  }
}
