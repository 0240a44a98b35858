package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Result;
import io.codecbind.patch.Patch;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import jakarta.validation.constraints.Max;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class PatchLawsTest {
  private static final Codec<JsonNode> TREES = Codecs.of(JsonNode.class);
  private static final Codec<Patch<Shop.Order>> ORDERS = Patch.codec(Shop.Order.CODEC);
  private static final com.networknt.schema.Schema SCHEMA =
      SchemaAgreementTest.networknt(JsonSchemas.ofInput(ORDERS, Dialect.DRAFT_2020_12));

  record Tree(
      @Max(5) int a,
      Optional<String> b,
      @Nullable Tree c,
      Map<String, Tree> d,
      Optional<Object> e) {}

  @Property(seed = "7", tries = 300)
  void anEmptyPatchChangesNothing(@ForAll long seed) {
    Shop.Order order = Shop.order(new Random(seed));
    assertThat(ORDERS.decodeOrThrow("{}").applyTo(order)).isEqualTo(order);
  }

  @Property(seed = "8", tries = 3000)
  void applyingGivesAValidValueOrThrowsAndTheSchemaAllowsWhatWorks(@ForAll long seed) {
    Random random = new Random(seed);
    ObjectNode json =
        (ObjectNode)
            Shop.mutate(TREES.decodeOrThrow(Shop.Order.CODEC.encode(Shop.order(random))), random);
    json.remove(json.propertyNames().stream().filter(name -> random.nextBoolean()).toList());
    if (json.get("lines") instanceof ArrayNode lines && !lines.isEmpty() && random.nextBoolean()) {
      json.putObject("lines")
          .set(List.of("0", "-1", "*", "1+", "-0", "5").get(random.nextInt(6)), lines.get(0));
    }
    Shop.Order result = applied(ORDERS.decodeValue(json), Shop.order(random));
    if (result != null) {
      assertThat(Shop.Order.CODEC.validate(result).violations()).isEmpty();
      assertThat(SCHEMA.validate(json)).as("%s", json).isEmpty();
    }
    both(result != null);
  }

  @Property(seed = "9", tries = 5000)
  void withoutListsItAgreesWithRfc7396OnTheJson(@ForAll long seed) {
    Random random = new Random(seed);
    Codec<Tree> codec = Codecs.of(Tree.class);
    Tree before = tree(random, 2);
    JsonNode patch = TREES.decodeValue(patch(random, 2)).value();
    Result<Tree> expected =
        codec.decodeValue(rfc7396(TREES.decodeOrThrow(codec.encode(before)), patch));
    assertThat(applied(Patch.codec(codec).decodeValue(patch), before))
        .as("%s on %s", patch, before)
        .isEqualTo(expected.isValid() ? expected.value() : null);
    both(expected.isValid());
  }

  private static void both(boolean outcome) {
    net.jqwik.api.statistics.Statistics.collect(outcome);
    net.jqwik.api.statistics.Statistics.coverage(
        coverage ->
            Stream.of(true, false)
                .forEach(each -> coverage.check(each).percentage(share -> share > 10)));
  }

  private static <T> T applied(Result<Patch<T>> patch, T value) {
    try {
      return patch.value().applyTo(value);
    } catch (DecodeException refused) {
      return null;
    }
  }

  private static JsonNode rfc7396(JsonNode target, JsonNode patch) {
    if (!patch.isObject()) {
      return patch;
    }
    ObjectNode merged =
        target instanceof ObjectNode object
            ? object.deepCopy()
            : JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, JsonNode> change : patch.properties()) {
      JsonNode unused =
          change.getValue().isNull()
              ? merged.remove(change.getKey())
              : merged.set(
                  change.getKey(), rfc7396(merged.get(change.getKey()), change.getValue()));
    }
    return merged;
  }

  private static Tree tree(Random random, int depth) {
    boolean deeper = depth > 0 && random.nextInt(4) > 0;
    return new Tree(
        random.nextInt(6),
        Optional.of("b").filter(any -> random.nextBoolean()),
        deeper ? tree(random, depth - 1) : null,
        deeper ? Map.of("a", tree(random, depth - 1)) : Map.of(),
        Optional.<Object>of(Map.of("a", 1, "b", Map.of("a", "x")))
            .filter(any -> random.nextBoolean()));
  }

  private static Map<String, Object> patch(Random random, int depth) {
    Map<String, Object> patch = new TreeMap<>();
    for (int keys = random.nextInt(3); keys > 0; keys--) {
      String key = String.valueOf("abcde".charAt(random.nextInt(5)));
      Object fitting =
          key.equals("a")
              ? (Object) random.nextInt(7)
              : key.equals("b") || depth == 0
                  ? "x"
                  : key.equals("d")
                      ? Map.of(random.nextBoolean() ? "a" : "z", patch(random, depth - 1))
                      : patch(random, depth - 1);
      patch.put(key, random.nextInt(5) == 0 ? null : fitting);
    }
    return patch;
  }
}
