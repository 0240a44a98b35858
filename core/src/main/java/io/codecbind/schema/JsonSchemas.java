package io.codecbind.schema;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.imported.ImportedSchema;
import io.codecbind.internal.model.BudgetedMapping;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.schema.SchemaSet;
import io.codecbind.internal.service.CodecInternals;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.SchemaDirection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Converts between codecs and JSON Schema. */
public final class JsonSchemas {
  private JsonSchemas() {}

  /** A self-contained schema of what the codec decodes. */
  public static ObjectNode ofInput(Codec<?> codec, Dialect dialect) {
    return document(codec, SchemaDirection.INPUT, dialect);
  }

  /** A self-contained schema of what the codec encodes, where a field with a default is certain. */
  public static ObjectNode ofOutput(Codec<?> codec, Dialect dialect) {
    return document(codec, SchemaDirection.OUTPUT, dialect);
  }

  /**
   * A codec that accepts what a schema accepts, and reports faults with the usual codes.
   *
   * @param schema in draft 2020-12, draft-07 or OpenAPI's dialects; references must be local
   * @throws DeclarationException naming any keyword or format that would not be enforced
   */
  public static Codec<JsonNode> toCodec(JsonNode schema) {
    Object document = Codecs.any().decodeValue(schema).value();
    BudgetedMapping<List<Fault>> check = ImportedSchema.compile(document);
    Map<String, Object> keywords =
        document instanceof Map<?, ?>
            ? Casts.unchecked(document)
            : Objects.equals(document, true) ? Map.of() : Map.of("not", Map.of());
    return CodecInternals.codec(
        Codecs.any(), new Documented(new CrossChecked(new AnyJson(true), check), keywords, true));
  }

  private static ObjectNode document(Codec<?> codec, SchemaDirection flow, Dialect dialect) {
    Program program = CodecInternals.program(codec);
    SchemaSet schemas = new SchemaSet();
    Map<String, Object> document =
        schemas.standalone(schemas.describe(program.node(), flow, program), dialect);
    return (ObjectNode) Codecs.of(JsonNode.class).decodeValue(document).value();
  }
}
