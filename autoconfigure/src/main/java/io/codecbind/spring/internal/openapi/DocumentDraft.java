package io.codecbind.spring.internal.openapi;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.schema.Dialect;
import io.codecbind.spring.internal.reflect.Casts;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One document while springdoc builds it. Codecs' schemas stand in it as placeholders, because
 * their direction and their names are known only once the document is whole.
 */
final class DocumentDraft {
  /**
   * Swagger's converters are shared by every context in the JVM, so they find the draft by thread.
   */
  static final ThreadLocal<DocumentDraft> CURRENT = new ThreadLocal<>();

  private static final String PLACEHOLDER = Components.COMPONENTS_SCHEMAS_REF + "codecbind.";

  final CodecEngine engine;
  final SchemaDocument schemas = CORE.schemas(this::reflected);
  private final Map<String, Schema<?>> reflected = new TreeMap<>();

  private final List<Function<SchemaDirection, Map<String, Object>>> pending = new ArrayList<>();
  private final boolean split;
  private final boolean modern;

  DocumentDraft(CodecEngine engine, boolean split, boolean modern) {
    this.modern = modern;
    this.engine = engine;
    this.split = split;
  }

  /** A schema whose direction is that of the place where it ends up. */
  Schema<?> placeholder(CompiledCodec program) {
    return placeholder(flow -> schemas.describe(program, split ? flow : SchemaDirection.INPUT));
  }

  Schema<?> placeholder(Map<String, Object> described) {
    return placeholder(flow -> described);
  }

  /**
   * A record that swagger merges with its ordinary supertype, or with the bean that unwraps it, for
   * which it needs the properties spelled out.
   */
  Schema<?> subtype(@Nullable String name, CompiledCodec program) {
    Map<String, Object> body = schemas.describeInPlace(program);
    Schema<?> schema = new ObjectSchema().name(name);
    Casts.<Map<String, Map<String, Object>>>unchecked(body.getOrDefault("properties", Map.of()))
        .forEach((key, property) -> schema.addProperty(key, placeholder(property).name(key)));
    schema.setRequired(Casts.unchecked(body.get("required")));
    return schema;
  }

  /**
   * What swagger makes of a class that is left to Jackson. The components that it needs are added
   * at the end.
   */
  private Map<String, Object> reflected(Class<?> type) {
    DocumentDraft current = CURRENT.get();
    CURRENT.remove();
    try {
      ResolvedSchema resolved =
          ModelConverters.getInstance(modern)
              .resolveAsResolvedSchema(new AnnotatedType(type).resolveAsRef(true));
      if (resolved == null || resolved.schema == null) {
        return Map.of();
      }
      resolved.referencedSchemas.forEach(reflected::putIfAbsent);
      return Casts.unchecked(
          (modern ? Json31.mapper() : Json.mapper()).convertValue(resolved.schema, Object.class));
    } finally {
      if (current != null) {
        CURRENT.set(current);
      }
    }
  }

  private Schema<?> placeholder(Function<SchemaDirection, Map<String, Object>> describe) {
    pending.add(describe);
    return new Schema<>().$ref(PLACEHOLDER + (pending.size() - 1));
  }

  /** Replaces every placeholder, and adds the components that they need. */
  void finish(OpenAPI document) {
    if (pending.isEmpty()) {
      return;
    }
    Components components = requireNonNullElseGet(document.getComponents(), Components::new);
    document.setComponents(components);
    DocumentWalk.components(document)
        .keySet()
        .removeIf(name -> (Components.COMPONENTS_SCHEMAS_REF + name).startsWith(PLACEHOLDER));

    IdentityHashMap<Schema<?>, Map<String, Object>> described = new IdentityHashMap<>();
    new DocumentWalk(
            document,
            (schema, flow) -> {
              String reference = schema.get$ref();
              if (reference != null
                  && reference.startsWith(PLACEHOLDER)
                  && !described.containsKey(schema)) {
                int index = Integer.parseInt(reference.substring(PLACEHOLDER.length()));
                described.put(
                    schema, SwaggerSchemas.withSiblings(pending.get(index).apply(flow), schema));
              }
              return schema;
            })
        .run();
    reflected.keySet().removeAll(DocumentWalk.components(document).keySet());
    reflected.forEach(components::addSchemas);
    Set<String> taken = DocumentWalk.components(document).keySet();
    SchemaDocument.Finished finished =
        schemas.finish(
            described.values(), taken, modern ? Dialect.OPENAPI_3_1 : Dialect.OPENAPI_3_0);
    new DocumentWalk(
            document,
            (schema, flow) ->
                described.containsKey(schema)
                    ? SwaggerSchemas.of(finished.spell().apply(described.get(schema)), modern)
                    : schema)
        .run();
    finished
        .definitions()
        .forEach((name, body) -> components.addSchemas(name, SwaggerSchemas.of(body, modern)));
  }
}
