package io.codecbind.spring.internal.openapi;

import io.codecbind.spring.internal.reflect.Casts;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Builds swagger's model of a schema, so that other customisers find what they expect. Its own
 * deserializer is not used, because that converts defaults and examples and drops keywords.
 */
final class SwaggerSchemas {
  private SwaggerSchemas() {}

  static Schema<Object> of(Map<String, Object> keywords, boolean modern) {
    Schema<Object> schema = new Schema<>(modern ? SpecVersion.V31 : SpecVersion.V30);
    // Extensions are written as they are, so they can carry a keyword that the model lacks.
    schema.setExtensions(new LinkedHashMap<>());
    keywords.forEach((keyword, value) -> structure(schema, keyword, value, modern));
    if (schema.getExtensions().isEmpty()) {
      schema.setExtensions(null);
    }
    return schema;
  }

  /** Keeps what other converters and customisers wrote beside a placeholder, such as Javadoc. */
  static Map<String, Object> withSiblings(Map<String, Object> described, Schema<?> placeholder) {
    Map<String, Object> schema = new LinkedHashMap<>(described);
    Optional.ofNullable(placeholder.getDescription())
        .ifPresent(text -> schema.put("description", text));
    Optional.ofNullable(placeholder.getDeprecated())
        .ifPresent(flag -> schema.put("deprecated", flag));
    Optional.ofNullable(placeholder.getReadOnly()).ifPresent(flag -> schema.put("readOnly", flag));
    Optional.ofNullable(placeholder.getWriteOnly())
        .ifPresent(flag -> schema.put("writeOnly", flag));
    Optional.ofNullable(placeholder.getExtensions()).ifPresent(schema::putAll);
    return schema;
  }

  private static void structure(
      Schema<Object> schema, String keyword, Object value, boolean modern) {
    Function<Object, Schema<?>> part =
        source ->
            source instanceof Boolean allowed
                ? of(allowed ? Map.of() : Map.of("not", Map.of()), modern)
                : of(Casts.unchecked(source), modern);
    Supplier<List<?>> parts =
        () -> ((List<?>) value).stream().map(part).collect(Collectors.toCollection(ArrayList::new));
    switch (keyword) {
      case "$ref" -> schema.set$ref((String) value);
      case "type" -> {
        List<String> types = value instanceof String one ? List.of(one) : Casts.unchecked(value);
        schema.setType(
            types.stream().filter(type -> !type.equals("null")).findFirst().orElse(null));
        schema.setTypes(modern ? new LinkedHashSet<>(types) : null);
      }
      case "properties" -> {
        schema.setProperties(new LinkedHashMap<>());
        ((Map<?, ?>) value)
            .forEach((name, property) -> schema.addProperty(name.toString(), part.apply(property)));
      }
      case "additionalProperties" ->
          schema.setAdditionalProperties(value instanceof Boolean ? value : part.apply(value));
      case "propertyNames" -> schema.setPropertyNames(part.apply(value));
      case "items" -> schema.setItems(part.apply(value));
      case "not" -> schema.setNot(part.apply(value));
      case "prefixItems" -> schema.setPrefixItems(Casts.unchecked(parts.get()));
      case "allOf" -> schema.setAllOf(Casts.unchecked(parts.get()));
      case "anyOf" -> schema.setAnyOf(Casts.unchecked(parts.get()));
      case "oneOf" -> schema.setOneOf(Casts.unchecked(parts.get()));
      case "discriminator" -> {
        Map<?, ?> discriminator = (Map<?, ?>) value;
        schema.setDiscriminator(
            new Discriminator()
                .propertyName((String) discriminator.get("propertyName"))
                .mapping(Casts.<Map<String, String>>unchecked(discriminator.get("mapping"))));
      }

      case "required" -> ((List<?>) value).forEach(name -> schema.addRequiredItem(name.toString()));
      default -> {
        if (value instanceof Number number) {
          bound(schema, keyword, number);
        } else {
          assertion(schema, keyword, value);
        }
      }
    }
  }

  private static void bound(Schema<Object> schema, String keyword, Number number) {
    BigDecimal decimal = new BigDecimal(number.toString());
    switch (keyword) {
      case "minimum" -> schema.setMinimum(decimal);
      case "maximum" -> schema.setMaximum(decimal);
      case "exclusiveMinimum" -> schema.setExclusiveMinimumValue(decimal);
      case "exclusiveMaximum" -> schema.setExclusiveMaximumValue(decimal);
      case "multipleOf" -> schema.setMultipleOf(decimal);
      case "minLength" -> schema.setMinLength(number.intValue());
      case "maxLength" -> schema.setMaxLength(number.intValue());
      case "minItems" -> schema.setMinItems(number.intValue());
      case "maxItems" -> schema.setMaxItems(number.intValue());
      case "minProperties" -> schema.setMinProperties(number.intValue());
      case "maxProperties" -> schema.setMaxProperties(number.intValue());
      default -> annotation(schema, keyword, number);
    }
  }

  private static void assertion(Schema<Object> schema, String keyword, Object value) {
    switch (keyword) {
      case "exclusiveMinimum" -> schema.setExclusiveMinimum((Boolean) value);
      case "exclusiveMaximum" -> schema.setExclusiveMaximum((Boolean) value);
      case "uniqueItems" -> schema.setUniqueItems((Boolean) value);
      case "nullable" -> schema.setNullable((Boolean) value);
      case "pattern" -> schema.setPattern((String) value);
      case "format" -> schema.setFormat((String) value);
      case "enum" -> schema.setEnum(new ArrayList<>((List<?>) value));
      default -> annotation(schema, keyword, value);
    }
  }

  private static void annotation(Schema<Object> schema, String keyword, Object value) {
    switch (keyword) {
      case "title" -> schema.setTitle((String) value);
      case "description" -> schema.setDescription((String) value);
      case "default" -> schema.setDefault(value);
      case "example" -> schema.setExample(value);
      case "examples" -> schema.setExamples(new ArrayList<>((List<?>) value));
      case "deprecated" -> schema.setDeprecated((Boolean) value);
      case "readOnly" -> schema.setReadOnly((Boolean) value);
      case "writeOnly" -> schema.setWriteOnly((Boolean) value);
      default -> schema.getExtensions().put(keyword, value);
    }
  }
}
