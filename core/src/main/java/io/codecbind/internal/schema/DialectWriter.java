package io.codecbind.internal.schema;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.NumberKind;
import io.codecbind.schema.Dialect;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a 2020-12 schema in a dialect. */
final class DialectWriter {
  private static final Map<String, Object> NULL_TYPE = Map.of("type", "null");

  private DialectWriter() {}

  static Map<String, Object> of(Map<String, Object> source, Dialect dialect) {
    Map<String, Object> schema = new LinkedHashMap<>(source);
    if (schema.remove(Keywords.NOTES) != null) {
      schema.put("description", requireNonNull(description(source)));
    }
    switch (dialect) {
      case DRAFT_2020_12 -> schema.remove("discriminator");
      case DRAFT_07 -> draft07(schema);
      case OPENAPI_3_0 -> openApi30(schema);
      case OPENAPI_3_1 -> labelVariants(schema);
    }
    return Keywords.mapParts(schema, part -> of(part, dialect));
  }

  static @Nullable String description(Map<String, Object> schema) {
    Stream<?> notes =
        schema.get(Keywords.NOTES) instanceof List<?> list ? list.stream() : Stream.empty();
    String text =
        Stream.concat(Stream.ofNullable(schema.get("description")), notes)
            .map(Object::toString)
            .collect(Collectors.joining("\n\n"));
    return text.isEmpty() ? null : text;
  }

  /**
   * Swagger UI labels a variant before it follows the reference, and would show "any". A title here
   * would make client generators take the variant for an inline schema.
   */
  private static void labelVariants(Map<String, Object> schema) {
    List<Object> variants = variants(schema);
    if (!variants.isEmpty()) {
      schema.put(
          "oneOf",
          variants.stream()
              .map(target -> Keywords.of(Keywords.REF, target, "type", "object"))
              .toList());
    }
  }

  /** What the variants of a tagged union refer to; nothing for any other schema. */
  static List<Object> variants(Map<String, Object> schema) {
    return schema.containsKey("discriminator")
            && schema.get("oneOf") instanceof List<?> variants
            && variants.stream()
                .allMatch(
                    variant ->
                        variant instanceof Map<?, ?> only
                            && only.keySet().equals(Set.of(Keywords.REF)))
        ? variants.stream()
            .<Object>map(variant -> requireNonNull(((Map<?, ?>) variant).get(Keywords.REF)))
            .toList()
        : List.of();
  }

  private static void draft07(Map<String, Object> schema) {
    schema.remove("discriminator");
    Object positions = schema.remove("prefixItems");
    if (positions != null) {
      Optional.ofNullable(schema.put("items", positions))
          .ifPresent(rest -> schema.put("additionalItems", rest));
    }
    isolateReference(schema);
  }

  private static void openApi30(Map<String, Object> schema) {
    if (schema.containsKey("const")) {
      schema.put("enum", Collections.singletonList(schema.remove("const")));
    }
    nullable(schema);
    exclusive(schema, "exclusiveMinimum", "minimum", 1);
    exclusive(schema, "exclusiveMaximum", "maximum", -1);
    if (schema.remove("examples") instanceof List<?> examples && !examples.isEmpty()) {
      schema.put("example", examples.get(0));
    }
    if (schema.remove("prefixItems") instanceof List<?> positions) {
      List<?> distinct = positions.stream().distinct().toList();
      schema.put("items", distinct.size() == 1 ? distinct.get(0) : Keywords.of("anyOf", distinct));
    } else if ("array".equals(schema.get("type"))) {
      schema.putIfAbsent("items", Keywords.of());
    }
    schema.remove("propertyNames");
    schema.remove("not", NULL_TYPE);
    isolateReference(schema);
  }

  /** OpenAPI 3.0 has one type for each schema, and a flag in place of the null type. */
  private static void nullable(Map<String, Object> schema) {
    if (schema.get("anyOf") instanceof List<?> options && options.contains(NULL_TYPE)) {
      List<?> others = options.stream().filter(option -> !option.equals(NULL_TYPE)).toList();
      schema.put("anyOf", others);
      if (others.size() == 1 && others.get(0) instanceof Map<?, ?> only) {
        schema.remove("anyOf");
        only.forEach((keyword, value) -> schema.putIfAbsent(keyword.toString(), value));
      }
      schema.put("nullable", true);
    }
    Object type = schema.get("type");
    List<?> types = type instanceof List<?> list ? list : type == null ? List.of() : List.of(type);
    List<?> real = types.stream().filter(name -> !name.equals("null")).toList();
    if (real.size() < types.size()) {
      schema.put("nullable", true);
    }
    if (real.size() == 1) {
      schema.put("type", real.get(0));
    } else if (schema.remove("type") != null) {
      Keywords.require(
          schema,
          real.isEmpty() ? "enum" : "anyOf",
          real.isEmpty()
              ? Collections.singletonList(null)
              : real.stream().map(name -> Keywords.of("type", name)).toList());
    }
  }

  /** OpenAPI 3.0 has one bound for each side, and a flag that makes it exclusive. */
  private static void exclusive(
      Map<String, Object> schema, String exclusive, String inclusive, int inward) {
    if (schema.remove(exclusive) instanceof Number bound
        && !(schema.get(inclusive) instanceof Number other
            && NumberKind.decimal(other).compareTo(NumberKind.decimal(bound)) * inward > 0)) {
      schema.put(inclusive, bound);
      schema.put(exclusive, true);
    }
  }

  /** The older dialects ignore whatever stands beside a reference. */
  private static void isolateReference(Map<String, Object> schema) {
    if (schema.size() > 1 && schema.containsKey(Keywords.REF)) {
      Keywords.append(
          schema, "allOf", Keywords.of(Keywords.REF, requireNonNull(schema.remove(Keywords.REF))));
    }
  }
}
