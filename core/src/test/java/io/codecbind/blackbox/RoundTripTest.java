package io.codecbind.blackbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;

class RoundTripTest {

  @Property(seed = "1", tries = 500)
  void decodingWhatWasEncodedGivesTheValueBack(@ForAll long seed) {
    Shop.Order order = Shop.order(new Random(seed));
    String json = Shop.Order.CODEC.encode(order);
    assertThat(Shop.Order.CODEC.decodeOrThrow(json)).isEqualTo(order);
    assertThat(Shop.Order.CODEC.decodeOrThrow(json.getBytes(UTF_8))).isEqualTo(order);
    assertThat(Shop.Order.CODEC.decodeValue(Codecs.any().decodeOrThrow(json)).value())
        .isEqualTo(order);
    assertThat(Shop.Order.CODEC.validate(order).violations()).isEmpty();
  }

  @Property(seed = "2")
  void scalarsSurvive(
      @ForAll String text, @ForAll long whole, @ForAll double real, @ForAll BigDecimal decimal) {
    Codec<List<Object>> codec =
        Codecs.tuple(Codecs.string(), Codecs.longInteger(), Codecs.number(), Codecs.decimal());
    List<Object> values = List.of(text, whole, real, decimal);
    assertThat(codec.decodeOrThrow(codec.encode(values))).isEqualTo(values);
  }

  @Property(seed = "3")
  void theOrderOfKeysChangesNoVerdict(@ForAll long seed) {
    Random random = new Random(seed);
    JsonNode document =
        Shop.mutate(
            Codecs.of(JsonNode.class).decodeOrThrow(Shop.Order.CODEC.encode(Shop.order(random))),
            random);
    assertThat(Shop.Order.CODEC.decodeValue(shuffled(document, random)).violations())
        .containsExactlyInAnyOrderElementsOf(Shop.Order.CODEC.decodeValue(document).violations());
  }

  @Property(seed = "4", tries = 5000)
  void anyBytesGiveAValueOrViolations(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = Shop.Order.CODEC.encode(Shop.order(random)).getBytes(UTF_8);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : (byte) "{}[]\",:e-.0\\".charAt(random.nextInt(12));
    }
    Result<Shop.Order> result =
        Shop.Order.CODEC.decode(
            Arrays.copyOf(
                bytes, random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length));
    if (result.isValid()) {
      assertThat(Shop.Order.CODEC.validate(result.value()).violations()).isEmpty();
    } else {
      assertThat(result.violations())
          .allSatisfy(violation -> assertThat(violation.message()).isNotBlank());
    }
  }

  private static Object shuffled(JsonNode node, Random random) {
    if (!node.isObject()) {
      return node.isArray()
          ? node.valueStream().map(element -> shuffled(element, random)).toList()
          : node;
    }
    List<String> names = new ArrayList<>(node.propertyNames());
    Collections.shuffle(names, random);
    Map<String, Object> object = new LinkedHashMap<>();
    names.forEach(name -> object.put(name, shuffled(node.get(name), random)));
    return object;
  }
}
