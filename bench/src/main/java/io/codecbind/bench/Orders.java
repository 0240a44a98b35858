package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The documents that are measured. */
final class Orders {
  private Orders() {}

  static String json(int lines) {
    String all =
        IntStream.range(0, lines)
            .mapToObj(
                i ->
                    "{\"sku\":\"mug-%d\",\"title\":\"Blue mug no. %d\",\"quantity\":%d,\"price\":%d.50}"
                        .formatted(1000 + i % 9000, 100 + i % 900, 1 + i % 9, 10 + i % 90))
            .collect(Collectors.joining(","));
    return """
        {"id":"550e8400-e29b-41d4-a716-446655440000","customer":{"name":"Test Customer","email":"customer@example.com"},\
        "delivery":"EXPRESS","due":"2030-01-31","lines":[%s]}"""
        .formatted(all);
  }

  static byte[] valid(int lines) {
    return json(lines).getBytes(UTF_8);
  }

  /**
   * Twenty lines as people send them: indented, with keys in another order, escapes, other scripts
   * and an unknown key in each line.
   */
  static byte[] messy() {
    List<String> titles =
        List.of("Tasse \\\"Größe\\\" %d", "青いマグカップ %d", "Caf\\u00e9 mug\\t%d", "Кружка № %d");
    String line =
        """
   {
     "price": %d.50,
     "note": "Wrap it, please",
     "quantity": %d,
     "title": "%s",
     "sku": "mug-%d"
   }"""
            .indent(4)
            .stripTrailing();
    String all =
        IntStream.range(0, 20)
            .mapToObj(
                i -> line.formatted(10 + i, 1 + i % 9, titles.get(i % 4).formatted(i), 1000 + i))
            .collect(Collectors.joining(",\n"));
    return """
   {
     "lines": [
   %s
     ],
     "due": "2030-01-31",
     "customer": {
       "email": "customer@example.com",
       "name": "Zoë Müller"
     },
     "delivery": "EXPRESS",
     "id": "550e8400-e29b-41d4-a716-446655440000"
   }"""
        .formatted(all)
        .getBytes(UTF_8);
  }

  /**
   * Twenty lines with five broken rules. No type is wrong, since the peers stop at the first that
   * is.
   */
  static byte[] withFiveFaults() {
    return json(20)
        .replace("customer@", "customer.")
        .replace("mug-1003", "MUG 1003")
        .replace("Blue mug no. 107", " ")
        .replace("\"quantity\":2,\"price\":20", "\"quantity\":0,\"price\":20")
        .replace("25.50", "-25.50")
        .getBytes(UTF_8);
  }
}
