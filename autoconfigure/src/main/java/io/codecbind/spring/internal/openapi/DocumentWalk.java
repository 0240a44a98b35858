package io.codecbind.spring.internal.openapi;

import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.spring.internal.reflect.Casts;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Visits every schema of a document once, and lets the visitor replace it. What requests reach
 * comes first, so a component that travels both ways is visited as input, which is the looser.
 */
final class DocumentWalk {
  private final OpenAPI document;
  private final BiFunction<Schema<?>, SchemaDirection, Schema<?>> visitor;
  private final Map<String, Schema<?>> components;
  private final Set<String> followed = new HashSet<>();

  DocumentWalk(OpenAPI document, BiFunction<Schema<?>, SchemaDirection, Schema<?>> visitor) {
    this.document = document;
    this.visitor = visitor;
    this.components = components(document);
  }

  /** A document's named schemas; a new map if it has none. */
  static Map<String, Schema<?>> components(OpenAPI document) {
    return document.getComponents() == null || document.getComponents().getSchemas() == null
        ? new HashMap<>()
        : Casts.unchecked(document.getComponents().getSchemas());
  }

  void run() {
    Components shared = requireNonNullElseGet(document.getComponents(), Components::new);
    List<Operation> operations =
        Stream.of(document.getPaths(), document.getWebhooks())
            .flatMap(DocumentWalk::values)
            .flatMap(DocumentWalk::operations)
            .toList();
    Stream.concat(
            operations.stream()
                .flatMap(
                    operation ->
                        Stream.ofNullable(operation.getParameters()).flatMap(List::stream)),
            values(shared.getParameters()))
        .forEach(
            parameter -> {
              parameter.setSchema(schema(parameter.getSchema(), SchemaDirection.INPUT));
              content(parameter.getContent(), SchemaDirection.INPUT);
            });
    Stream.concat(
            operations.stream().map(Operation::getRequestBody).filter(Objects::nonNull),
            values(shared.getRequestBodies()))
        .forEach(body -> content(body.getContent(), SchemaDirection.INPUT));
    List<ApiResponse> responses =
        Stream.concat(
                operations.stream().flatMap(operation -> values(operation.getResponses())),
                values(shared.getResponses()))
            .toList();
    responses.forEach(response -> content(response.getContent(), SchemaDirection.OUTPUT));
    Stream.concat(
            responses.stream().flatMap(response -> values(response.getHeaders())),
            values(shared.getHeaders()))
        .forEach(header -> header.setSchema(schema(header.getSchema(), SchemaDirection.OUTPUT)));
    List.copyOf(components.keySet()).forEach(name -> follow(name, SchemaDirection.OUTPUT));
  }

  private static Stream<Operation> operations(PathItem path) {
    return path.readOperations().stream()
        .flatMap(
            operation ->
                Stream.concat(
                    Stream.of(operation),
                    values(operation.getCallbacks())
                        .flatMap(DocumentWalk::values)
                        .flatMap(DocumentWalk::operations)));
  }

  private void content(@Nullable Content content, SchemaDirection flow) {
    values(content).forEach(media -> media.setSchema(schema(media.getSchema(), flow)));
  }

  private @Nullable Schema<?> schema(@Nullable Schema<?> schema, SchemaDirection flow) {
    if (schema == null) {
      return null;
    }
    if (schema.get$ref() != null) {
      follow(schema.get$ref().replace(Components.COMPONENTS_SCHEMAS_REF, ""), flow);
    }
    schema.setItems(schema(schema.getItems(), flow));
    schema.setNot(schema(schema.getNot(), flow));
    if (schema.getAdditionalProperties() instanceof Schema<?> values) {
      schema.setAdditionalProperties(schema(values, flow));
    }
    if (schema.getProperties() != null) {
      Casts.<Map<String, Schema<?>>>unchecked(schema.getProperties())
          .replaceAll((name, property) -> schema(property, flow));
    }
    schema.setAllOf(Casts.unchecked(each(schema.getAllOf(), flow)));
    schema.setAnyOf(Casts.unchecked(each(schema.getAnyOf(), flow)));
    schema.setOneOf(Casts.unchecked(each(schema.getOneOf(), flow)));
    return visitor.apply(schema, flow);
  }

  private @Nullable List<?> each(@Nullable List<?> parts, SchemaDirection flow) {
    return parts == null
        ? null
        : parts.stream()
            .map(part -> schema((Schema<?>) part, flow))
            .collect(Collectors.toCollection(ArrayList::new));
  }

  private void follow(String component, SchemaDirection flow) {
    if (components.containsKey(component) && followed.add(component)) {
      components.put(component, schema(components.get(component), flow));
    }
  }

  private static <V> Stream<V> values(@Nullable Map<String, V> map) {
    return map == null ? Stream.empty() : map.values().stream();
  }
}
