package io.codecbind.integration.twins;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes a JSON document at random, into one that may or may not be valid. */
final class Mutations {
  private static final List<JsonNode> VALUES =
      JsonMapper.shared()
          .readTree(
              """
      [null, true, 0, -1, 2.5, 1e40, 99999999999, "", " ", "5", "true", "x", "soft", "cash", "2031-02-03", [], [1], ["a"], [null], {}, {"a": 1}]
      """)
          .valueStream()
          .toList();

  private Mutations() {}

  static String of(String json, Random random) {
    JsonNode root = JsonMapper.shared().readTree(json);
    for (int changes = random.nextInt(4); changes > 0; changes--) {
      List<JsonNode> containers =
          containers(root).filter(container -> !container.isEmpty()).toList();
      change(
          containers.get(random.nextInt(containers.size())),
          VALUES.get(random.nextInt(VALUES.size())).deepCopy(),
          random);
    }
    String text = root.toString();
    int cut = random.nextInt(text.length());
    return random.nextInt(15) > 0 ? text : text.substring(0, cut) + text.substring(cut + 1);
  }

  private static void change(JsonNode container, JsonNode value, Random random) {
    int position = random.nextInt(container.size());
    if (container instanceof ArrayNode array) {
      array.set(position, value);
    } else if (container instanceof ObjectNode object) {
      String key = List.copyOf(object.propertyNames()).get(position);
      switch (random.nextInt(6)) {
        case 0 -> object.remove(key);
        case 1 -> object.set("other", value);
        default -> object.set(key, value);
      }
    }
  }

  private static Stream<JsonNode> containers(JsonNode node) {
    return node.isContainer()
        ? Stream.concat(Stream.of(node), node.valueStream().flatMap(Mutations::containers))
        : Stream.empty();
  }
}
