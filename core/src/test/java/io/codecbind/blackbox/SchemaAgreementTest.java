package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;

/** Someone else's validator, on our schema, must judge as our decoder does. */
class SchemaAgreementTest {
  private static final Codec<JsonNode> TREES = Codecs.of(JsonNode.class);
  private static final List<Schema> INPUT =
      Stream.of(Dialect.DRAFT_2020_12, Dialect.DRAFT_07)
          .map(dialect -> networknt(JsonSchemas.ofInput(Shop.Order.CODEC, dialect)))
          .toList();
  private static final Schema OUTPUT =
      networknt(JsonSchemas.ofOutput(Shop.Order.CODEC, Dialect.DRAFT_2020_12));
  private static final List<Codec<JsonNode>> IMPORTED =
      Stream.of(Dialect.DRAFT_2020_12, Dialect.DRAFT_07, Dialect.OPENAPI_3_1)
          .map(dialect -> JsonSchemas.toCodec(JsonSchemas.ofInput(Shop.Order.CODEC, dialect)))
          .toList();

  static Schema networknt(JsonNode schema) {
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
    return SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, builder -> builder.schemaRegistryConfig(config))
        .getSchema(schema);
  }

  @Property(seed = "5", tries = 5000)
  void verdictsOnMutatedPayloadsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    JsonNode payload =
        Shop.mutate(TREES.decodeOrThrow(Shop.Order.CODEC.encode(Shop.order(random))), random);
    Result<Shop.Order> ours = Shop.Order.CODEC.decodeValue(payload);
    INPUT.forEach(
        schema ->
            assertThat(schema.validate(payload).isEmpty())
                .as("%s: we say %s, they say %s", payload, ours, schema.validate(payload))
                .isEqualTo(ours.isValid()));
    IMPORTED.forEach(
        codec ->
            assertThat(codec.decodeValue(payload).isValid())
                .as("%s", payload)
                .isEqualTo(ours.isValid()));
    net.jqwik.api.statistics.Statistics.collect(ours.isValid());
    net.jqwik.api.statistics.Statistics.coverage(
        coverage ->
            Stream.of(true, false)
                .forEach(verdict -> coverage.check(verdict).percentage(share -> share > 10)));
  }

  @Property(seed = "6", tries = 300)
  void whatIsEncodedObeysTheOutputSchema(@ForAll long seed) {
    assertThat(
            OUTPUT.validate(
                TREES.decodeOrThrow(Shop.Order.CODEC.encode(Shop.order(new Random(seed))))))
        .isEmpty();
  }
}
