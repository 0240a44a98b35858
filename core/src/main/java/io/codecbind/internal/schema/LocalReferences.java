package io.codecbind.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.spi.SchemaDirection;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/**
 * Makes definitions of what a hand-written schema refers to, so that it can stand in any document.
 */
public final class LocalReferences {
  private static final Set<String> DOCUMENT_LEVEL =
      Set.of("$schema", "$id", "$defs", "definitions", "components");

  private final Map<String, Object> document;
  private final SchemaDirection flow;
  private final Map<String, Definition> definitions = new HashMap<>();

  private LocalReferences(Map<String, Object> document, SchemaDirection flow) {
    this.document = document;
    this.flow = flow;
  }

  static Map<String, Object> hoisted(Map<String, Object> document, SchemaDirection flow) {
    return new LocalReferences(document, flow).copy(document);
  }

  /**
   * The part of a document that a reference such as {@code #/$defs/Line} names; null if there is
   * none.
   */
  public static @Nullable Object target(Object document, String reference) {
    if (!reference.equals("#") && !reference.startsWith("#/")) {
      return null;
    }
    Object target = document;
    JsonPointer pointer;
    try {
      pointer =
          JsonPointer.compile(URLDecoder.decode(reference.substring(1).replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException badEscape) {
      return null;
    }
    for (; target != null && !pointer.matches(); pointer = pointer.tail()) {
      int index = pointer.getMatchingIndex();
      target =
          target instanceof Map<?, ?> map
              ? map.get(pointer.getMatchingProperty())
              : target instanceof List<?> list && index >= 0 && index < list.size()
                  ? list.get(index)
                  : null;
    }
    return target;
  }

  private Map<String, Object> copy(Map<String, Object> schema) {
    Map<String, Object> copy =
        DialectReader.toDraft2020(Keywords.mapParts(schema, this::copy), document);
    copy.keySet().removeAll(DOCUMENT_LEVEL);
    copy.computeIfPresent(Keywords.REF, (keyword, reference) -> definition(reference));
    if (copy.get("discriminator") instanceof Map<?, ?> discriminator
        && discriminator.get("mapping") instanceof Map<?, ?> mapping) {
      Map<Object, Object> hoisted = new LinkedHashMap<>();
      mapping.forEach((tag, reference) -> hoisted.put(tag, definition(reference)));
      copy.put(
          "discriminator",
          Keywords.of(
              "propertyName",
              String.valueOf(discriminator.get("propertyName")),
              "mapping",
              hoisted));
    }
    return copy;
  }

  /**
   * A reference to anywhere else, such as one of the application's own components, stays as it is.
   */
  private Object definition(Object reference) {
    String text = reference.toString();
    Object target = target(document, text);
    if (target == null) {
      return reference;
    }
    Definition definition = definitions.get(text);
    if (definition == null) {
      String name =
          text.equals("#")
              ? String.valueOf(document.getOrDefault("title", "Recursive"))
              : text.substring(text.lastIndexOf('/') + 1);
      definition = new Definition(name, null, List.of(), flow);
      definitions.put(text, definition);
      definition.body =
          target instanceof Map<?, ?>
              ? copy(Casts.unchecked(target))
              : target.equals(true) ? Map.of() : Map.of("not", Map.of());
    }
    return definition;
  }
}
