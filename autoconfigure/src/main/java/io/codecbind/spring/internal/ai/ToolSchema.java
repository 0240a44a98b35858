package io.codecbind.spring.internal.ai;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.schema.Dialect;
import io.codecbind.spring.internal.arguments.NamedArgument;
import io.codecbind.spring.internal.reflect.Casts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The schema that Spring AI has made of a tool's arguments. */
public record ToolSchema(Map<String, Object> stock) {
  private static final String DEFINITIONS = "$defs";

  /** The schema of one whole value, with its definitions. */
  public static Map<String, Object> standalone(CompiledCodec codec, SchemaDirection direction) {
    SchemaDocument document = CORE.schemas(type -> Map.of());
    return document.standalone(document.describe(codec, direction), Dialect.DRAFT_2020_12);
  }

  Map<String, Object> properties() {
    return member(stock, "properties");
  }

  boolean requires(String name) {
    return required().contains(name);
  }

  /**
   * With the schemas of codecs for some arguments. A description that Spring AI has found stays.
   */
  Map<String, Object> with(List<NamedArgument> decoded) {
    Map<String, Object> schema = without(decoded);
    Map<String, Object> properties = member(schema, "properties");
    Map<String, Object> definitions = member(schema, DEFINITIONS);
    SchemaDocument document = CORE.schemas(type -> Map.of());
    List<Map<String, Object>> described =
        decoded.stream().map(argument -> document.describeInPlace(argument.codec())).toList();
    SchemaDocument.Finished finished =
        document.finish(described, definitions.keySet(), Dialect.DRAFT_2020_12);
    List<Object> required = new ArrayList<>(required());
    for (int i = 0; i < decoded.size(); i++) {
      String name = decoded.get(i).name();
      Map<String, Object> property = new LinkedHashMap<>(finished.spell().apply(described.get(i)));
      Optional.ofNullable(member(properties(), name).get("description"))
          .ifPresent(
              text ->
                  property.merge(
                      "description",
                      text,
                      (own, given) ->
                          own.toString().contains(given.toString()) ? own : given + "\n\n" + own));
      properties.put(name, property);
      if (decoded.get(i).codec().model().isOmittable()) {
        required.remove(name);
      } else if (!required.contains(name)) {
        required.add(name);
      }
    }
    definitions.putAll(finished.definitions());
    schema.put("properties", properties);
    schema.put("required", required);
    if (!definitions.isEmpty()) {
      schema.put(DEFINITIONS, definitions);
    }
    return schema;
  }

  /** With no demand on some arguments. */
  Map<String, Object> without(List<NamedArgument> decoded) {
    Map<String, Object> schema = new LinkedHashMap<>(stock);
    Map<String, Object> properties = properties();
    List<String> names = decoded.stream().map(NamedArgument::name).toList();
    names.forEach(name -> properties.put(name, Map.of()));
    schema.put("properties", properties);
    schema.put(
        "required", required().stream().filter(name -> !names.contains(name.toString())).toList());
    if (names.size() == properties.size()) {
      schema.remove(DEFINITIONS);
    }
    return schema;
  }

  private List<?> required() {
    return stock.get("required") instanceof List<?> names ? names : List.of();
  }

  /** A copy of an object in a schema; empty if it has none. */
  private static Map<String, Object> member(Map<String, Object> schema, String name) {
    return new LinkedHashMap<>(
        schema.get(name) instanceof Map<?, ?> object
            ? Casts.<Map<String, Object>>unchecked(object)
            : Map.of());
  }
}
