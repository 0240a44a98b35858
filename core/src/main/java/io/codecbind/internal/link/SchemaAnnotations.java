package io.codecbind.internal.link;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.Named;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.CodecLookup;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Turns the documentation annotations of Jackson, swagger and Spring AI into schema keywords. The
 * last two are read by name.
 */
final class SchemaAnnotations {
  private static final String SWAGGER = "io.swagger.v3.oas.annotations.";
  private static final List<String> VERBATIM =
      List.of(
          "title",
          "description",
          "format",
          "pattern",
          "deprecated",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "uniqueItems",
          "minProperties",
          "maxProperties",
          "multipleOf",
          "readOnly",
          "writeOnly",
          "type",
          "nullable");

  private final Node node;
  private final Function<Class<?>, Node> linker;
  private final Map<String, Object> keywords = new LinkedHashMap<>();
  private @Nullable String name;

  private SchemaAnnotations(Node node, Function<Class<?>, Node> linker) {
    this.node = node;
    this.linker = linker;
  }

  static Node ofType(Node node, List<Annotation> annotations, Function<Class<?>, Node> linker) {
    SchemaAnnotations docs = new SchemaAnnotations(node, linker);
    Node documented = docs.read(annotations);
    return docs.name == null ? documented : new Named(documented, docs.name);
  }

  static Node ofUse(Node node, List<Annotation> annotations, Function<Class<?>, Node> linker) {
    return new SchemaAnnotations(node, linker).read(annotations);
  }

  /** Whether a field's {@code @Schema} tells clients that they need not send it. */
  static boolean excuses(List<Annotation> annotations) {
    return Annotations.named(annotations, SWAGGER + "Hidden").findAny().isPresent()
        || Annotations.named(annotations, SWAGGER + "media.Schema")
            .map(AnnotationAttributes::written)
            .anyMatch(
                said ->
                    said.containsKey("hidden")
                        || said.containsKey("readOnly")
                        || String.valueOf(said.get("accessMode")).equals("READ_ONLY")
                        || String.valueOf(said.get("requiredMode")).equals("NOT_REQUIRED"));
  }

  /** Whether a field's {@code @Schema} tells clients that they must send a value. */
  static boolean demands(List<Annotation> annotations) {
    return !excuses(annotations)
        && Annotations.named(annotations, SWAGGER + "media.Schema")
            .map(AnnotationAttributes::written)
            .filter(said -> !said.containsKey("nullable"))
            .anyMatch(
                said ->
                    said.containsKey("required")
                        || String.valueOf(said.get("requiredMode")).equals("REQUIRED"));
  }

  private Node read(List<Annotation> annotations) {
    Node documented = node;
    for (Annotation annotation : annotations) {
      String type = annotation.annotationType().getName();
      if (annotation instanceof JsonPropertyDescription text) {
        keywords.putIfAbsent("description", text.value());
      } else if (annotation instanceof JsonClassDescription text) {
        keywords.putIfAbsent("description", text.value());
      } else if (type.startsWith("org.springframework.ai.") && type.endsWith("ToolParam")) {
        Optional.ofNullable(AnnotationAttributes.written(annotation).get("description"))
            .ifPresent(text -> keywords.putIfAbsent("description", text));
      } else if (annotation instanceof Deprecated) {
        keywords.put("deprecated", true);
      } else if (type.equals(SWAGGER + "Hidden")) {
        keywords.put(Documented.HIDDEN, true);
      } else if (type.equals(SWAGGER + "media.Schema")
          || type.equals(SWAGGER + "Parameter")
          || type.equals(SWAGGER + "media.ArraySchema")) {
        Map<String, Object> attributes = AnnotationAttributes.written(annotation);
        boolean array = type.endsWith("ArraySchema");
        if (attributes.get(array ? "arraySchema" : "schema") instanceof Annotation own) {
          swagger(AnnotationAttributes.written(own));
        }
        if (array
            && attributes.get("schema") instanceof Annotation items
            && NodeTraits.core(node) instanceof Sequence sequence) {
          documented =
              NodeTraits.withCore(
                  documented,
                  new Sequence(ofUse(sequence.element(), List.of(items), linker), sequence.type()));
        }
        swagger(attributes);
      }
    }
    return keywords.isEmpty() ? documented : new Documented(documented, keywords, false);
  }

  private void swagger(Map<String, Object> attributes) {
    VERBATIM.stream()
        .filter(attributes::containsKey)
        .forEach(keyword -> keywords.put(keyword, attributes.get(keyword)));
    attributes.forEach(
        (attribute, value) -> {
          switch (attribute) {
            case "name" -> name = value.toString();
            case "hidden" -> keywords.put(Documented.HIDDEN, true);
            case "required" -> keywords.put(Documented.REQUIRED, true);
            case "requiredMode" ->
                keywords.put(Documented.REQUIRED, value.toString().equals("REQUIRED"));
            case "implementation" -> implementation((Class<?>) value);
            case "example" ->
                keywords.put(
                    "examples",
                    List.of(
                        "string".equals(attributes.get("type"))
                            ? value
                            : json(value.toString(), node)));
            case "defaultValue" -> keywords.put("default", json(value.toString(), node));
            case "minimum" ->
                keywords.put(
                    attributes.containsKey("exclusiveMinimum") ? "exclusiveMinimum" : attribute,
                    json(value.toString(), new Bool()));
            case "maximum" ->
                keywords.put(
                    attributes.containsKey("exclusiveMaximum") ? "exclusiveMaximum" : attribute,
                    json(value.toString(), new Bool()));
            case "accessMode" ->
                keywords.put(
                    value.toString().equals("WRITE_ONLY") ? "writeOnly" : "readOnly",
                    !value.toString().equals("READ_WRITE"));
            case "examples", "allowableValues" -> {
              if (value instanceof String[] texts
                  && (attribute.equals("examples") || NodeTraits.scalar(node))) {
                keywords.put(
                    attribute.equals("examples") ? attribute : "enum",
                    Stream.of(texts).map(text -> json(text, node)).toList());
              }
            }
            case "extensions" ->
                Stream.of((Annotation[]) value)
                    .map(AnnotationAttributes::written)
                    .forEach(this::extension);
            default -> {}
          }
        });
  }

  private void implementation(Class<?> type) {
    if (CodecLookup.hasOwnCodec(type) || type.isRecord() || type.isEnum()) {
      keywords.put(Documented.IMPLEMENTATION, linker.apply(type));
    }
  }

  private void extension(Map<String, Object> extension) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Annotation property :
        (Annotation[]) extension.getOrDefault("properties", new Annotation[0])) {
      Map<String, Object> attributes = AnnotationAttributes.of(property);
      String value = String.valueOf(attributes.get("value"));
      properties.put(
          String.valueOf(attributes.get("name")),
          Objects.equals(attributes.get("parseValue"), true) ? json(value, new Bool()) : value);
    }
    Map<String, Object> entries =
        extension.get("name") instanceof String group ? Map.of(group, properties) : properties;
    entries.forEach((key, value) -> keywords.put(key.startsWith("x-") ? key : "x-" + key, value));
  }

  /**
   * An annotation's text as the value that it stands for: itself for a string, else the JSON in it.
   */
  private static Object json(String text, Node of) {
    if (NodeTraits.jsonTypes(of).equals(Set.of(JsonType.STRING))) {
      return text;
    }
    try {
      return requireNonNullElse(
          JsonMapper.shared()
              .readerFor(Object.class)
              .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
              .<@Nullable Object>readValue(text),
          text);
    } catch (JacksonException plainText) {
      return text;
    }
  }
}
