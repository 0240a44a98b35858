package io.codecbind.bench.fuzz;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Result;
import io.codecbind.schema.JsonSchemas;
import java.io.IOException;
import java.nio.file.Files;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Any array of a schema and values. The schema is refused, or each value gets a verdict, and the
 * opposite one under {@code not}.
 */
public final class SchemasFuzzer {
  private static final String SAMPLE =
      """
      [{"$defs":{"N":{"type":["integer","null"],"minimum":1,"exclusiveMaximum":9,"multipleOf":0.5,"format":"int32"}},
        "anyOf":[{"$ref":"#/$defs/N"},{"type":"string","pattern":"^a+$","minLength":1,"format":"email","nullable":true},
         {"type":"array","prefixItems":[true],"items":{"$ref":"#"},"uniqueItems":true,"maxItems":3},
         {"required":["a"],"properties":{"a":{"oneOf":[{"const":1},{"enum":[[2],{}]}]}},"propertyNames":{"maxLength":2},
          "additionalProperties":{"allOf":[{"not":{"$ref":"#"}}]},"minProperties":1}]},
       2,"aa",[1,2],{"a":1,"b":null}]""";

  private SchemasFuzzer() {}

  /** Seeds the corpus with a schema that has each kind of keyword. */
  public static void fuzzerInitialize() throws IOException {
    Files.writeString(java.nio.file.Path.of("target/corpus/Schemas/sample.json"), SAMPLE);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Result<JsonNode> parsed = Codecs.of(JsonNode.class).decode(input);
    if (!parsed.isValid() || !parsed.value().isArray() || parsed.value().isEmpty()) {
      return;
    }
    JsonNode schema = parsed.value().get(0);
    try {
      Codec<JsonNode> codec = JsonSchemas.toCodec(schema);
      Codec<JsonNode> opposite =
          schema.toString().contains("$")
              ? null
              : JsonSchemas.toCodec(JsonNodeFactory.instance.objectNode().set("not", schema));
      for (JsonNode value : parsed.value()) {
        Result<JsonNode> verdict = codec.decodeValue(value);
        Laws.check(codec, verdict);
        Laws.require(
            opposite == null
                || verdict.toString().contains("TOO_")
                || opposite.decodeValue(value).isValid() != verdict.isValid(),
            value);
      }
    } catch (DeclarationException refused) {
      Laws.require(refused.getMessage() != null, schema);
    }
  }
}
