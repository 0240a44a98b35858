package io.codecbind.spring.internal.ai;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.internal.spi.TypeInspector;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.schema.Dialect;
import io.codecbind.spring.internal.arguments.NamedArgument;
import io.codecbind.spring.internal.reflect.Casts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a schema that Spring AI has made, in which the places that codecs read or write are
 * filled in anew.
 */
public final class ToolSchema {
  private static final String DEFINITIONS = "$defs";

  private record Place(Map<String, Object> schema, CompiledCodec codec) {}

  private final Map<String, Object> root;
  private final List<Place> places = new ArrayList<>();
  private final Set<String> followed = new HashSet<>();

  ToolSchema(Map<String, Object> stock) {
    this.root = ToolMethod.STOCK.fromJsonToMap(ToolMethod.STOCK.toJson(stock));
  }

  /** The schema of one whole value, with its definitions. */
  public static Map<String, Object> standalone(CompiledCodec codec, SchemaDirection direction) {
    SchemaDocument document = CORE.schemas(type -> Map.of());
    return document.standalone(document.describe(codec, direction), Dialect.DRAFT_2020_12);
  }

  boolean has(String argument) {
    return member(root, "properties").containsKey(argument);
  }

  boolean requires(String argument) {
    return required().contains(argument);
  }

  /** Gives an argument to its codec. With {@code required}, the schema lists it as that. */
  void take(NamedArgument argument, boolean required) {
    places.add(new Place(member(member(root, "properties"), argument.name()), argument.codec()));
    List<Object> names = new ArrayList<>(required());
    if (!required) {
      names.remove(argument.name());
    } else if (!names.contains(argument.name())) {
      names.add(argument.name());
    }
    root.put("required", names);
  }

  /**
   * Gives the codec-backed parts of an ordinary bean to their codecs. Takes the argument that it
   * is, or null for the whole value.
   */
  void takeParts(@Nullable String argument, TypeUse type) {
    search(argument == null ? root : member(member(root, "properties"), argument), type);
  }

  /** With the codecs' schemas. A description that Spring AI has found stays. */
  Map<String, Object> described(SchemaDirection direction) {
    SchemaDocument document = CORE.schemas(type -> Map.of());
    List<Map<String, Object>> described = new ArrayList<>();
    List<@Nullable Object> descriptions = new ArrayList<>();
    for (Place place : places) {
      described.add(
          direction == SchemaDirection.INPUT
              ? document.describeInPlace(place.codec)
              : document.describe(place.codec, direction));
      descriptions.add(place.schema.get("description"));
    }
    Map<String, Object> definitions = member(unchecked(), DEFINITIONS);
    SchemaDocument.Finished finished =
        document.finish(described, definitions.keySet(), Dialect.DRAFT_2020_12);
    for (int i = 0; i < places.size(); i++) {
      Map<String, Object> schema = places.get(i).schema;
      schema.putAll(finished.spell().apply(described.get(i)));
      Object given = descriptions.get(i);
      if (given != null) {
        schema.merge("description", given, ToolSchema::joined);
      }
    }
    definitions.putAll(finished.definitions());
    if (!definitions.isEmpty()) {
      root.put(DEFINITIONS, definitions);
    }
    return root;
  }

  private static Object joined(Object own, Object given) {
    return own.toString().contains(given.toString()) ? own : given + "\n\n" + own;
  }

  /** With no demand on those places, and without the definitions that only they needed. */
  Map<String, Object> unchecked() {
    places.forEach(place -> place.schema.clear());
    Map<String, Object> definitions = member(root, DEFINITIONS);
    root.remove(DEFINITIONS);
    Map<String, Object> kept = new LinkedHashMap<>();
    for (int before = -1; kept.size() > before; ) {
      before = kept.size();
      String text = ToolMethod.STOCK.toJson(List.of(root, kept));
      definitions.forEach(
          (name, schema) -> {
            if (text.contains("\"#/$defs/" + name + "\"")) {
              kept.put(name, schema);
            }
          });
    }
    if (!kept.isEmpty()) {
      root.put(DEFINITIONS, kept);
    }
    return root;
  }

  /**
   * Spring AI's mapper reads and writes such a bean, and it has the codecs under their default
   * settings.
   */
  private void search(Map<String, Object> schema, TypeUse declared) {
    TypeUse type = declared.content();
    if (schema.isEmpty() || Objects.equals(schema.get("type"), "null")) {
      return;
    } else if (CORE.defaultEngine().backs(type.raw())) {
      places.add(new Place(schema, CORE.defaultEngine().compile(type.unannotated())));
      return;
    }
    if (schema.get("$ref") instanceof String reference && followed.add(reference)) {
      search(
          member(member(root, DEFINITIONS), reference.substring(reference.lastIndexOf('/') + 1)),
          type);
    }
    for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
      if (schema.get(keyword) instanceof List<?> options) {
        options.forEach(option -> search(Casts.unchecked(option), type));
      }
    }
    search(member(schema, "items"), type.argument(0));
    search(member(schema, "additionalProperties"), type.argument(1));
    if (schema.containsKey("properties")) {
      for (TypeInspector.Property property : CORE.types().properties(type)) {
        JsonProperty renamed = property.type().annotation(JsonProperty.class);
        String name =
            renamed == null || renamed.value().isEmpty() ? property.name() : renamed.value();
        search(member(member(schema, "properties"), name), property.type());
      }
    }
  }

  private List<?> required() {
    return root.get("required") instanceof List<?> names ? names : List.of();
  }

  /** An object in a schema; a new one if it has none. */
  private static Map<String, Object> member(Map<String, Object> schema, String name) {
    return schema.get(name) instanceof Map<?, ?> object
        ? Casts.unchecked(object)
        : new LinkedHashMap<>();
  }
}
