package io.codecbind.blackbox;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.types.HexColor;
import io.codecbind.types.Ipv4;
import io.codecbind.types.Percentage;
import io.codecbind.types.Port;
import io.codecbind.types.PositiveInteger;
import io.codecbind.types.Slug;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One declaration that uses most features, and a seeded source of its values, for the properties.
 */
final class Shop {
  private Shop() {}

  enum State {
    OPEN,
    PAID
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  sealed interface Payment {}

  @JsonTypeName("card")
  record Card(@Pattern(regexp = "\\d{4}") String last4, @Min(1) @Max(12) byte month)
      implements Payment {}

  @JsonTypeName("split")
  record Split(@Size(min = 1, max = 3) List<Payment> parts) implements Payment {}

  @Dto(strict = true)
  record Line(
      Slug sku,
      @Max(99) PositiveInteger quantity,
      @DecimalMin(value = "0", inclusive = false) BigDecimal price,
      @Nullable Percentage discount) {}

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Order(
      UUID orderId,
      @NotBlank @Size(max = 12) String title,
      @WithDefault("OPEN") State state,
      @Size(max = 3) List<Line> lines,
      Set<Port> ports,
      Optional<Payment> payment,
      Map<Slug, @Nullable Boolean> flags,
      Optional<LocalDate> due,
      @Nullable Order replaces,
      List<Object> point,
      Object limit,
      Optional<Ipv4> origin,
      HexColor colour) {
    static final Codec<Order> CODEC =
        Codecs.record(Order.class)
            .field(
                Order::point,
                Codecs.tuple(Codecs.number().min(-90).max(90), Codecs.string().maxLength(2)))
            .field(
                Order::limit,
                Codecs.union(
                    Codecs.literal("none"), Codecs.integer().min(0).max(1000).multipleOf(5)));
  }

  static Order order(Random random) {
    return new Order(
        new UUID(random.nextLong(), random.nextLong()),
        "T" + text(random),
        State.values()[random.nextInt(2)],
        Stream.generate(() -> line(random)).limit(random.nextInt(4)).toList(),
        random.ints(random.nextInt(3), 0, 65_536).mapToObj(Port::new).collect(Collectors.toSet()),
        Optional.of(payment(random)).filter(any -> random.nextInt(4) > 0),
        Collections.singletonMap(
            new Slug("flag-" + random.nextInt(9)),
            random.nextBoolean() ? null : random.nextBoolean()),
        Optional.of(LocalDate.ofEpochDay(random.nextInt(99_999)))
            .filter(any -> random.nextBoolean()),
        random.nextInt(4) == 0 ? order(random) : null,
        List.of(random.nextDouble() * 90, "N"),
        random.nextBoolean() ? "none" : (Object) (random.nextInt(9) * 5),
        Optional.of(new Ipv4("10.0.0." + random.nextInt(256))).filter(any -> random.nextBoolean()),
        new HexColor("#abc"));
  }

  /** Changes one place of a document: removes it, adds a sibling, or puts another value there. */
  static JsonNode mutate(JsonNode original, Random random) {
    JsonNode copy = original.deepCopy();
    List<JsonNode> containers = new ArrayList<>(List.of(copy));
    for (int i = 0; i < containers.size(); i++) {
      containers.get(i).valueStream().filter(JsonNode::isContainer).forEach(containers::add);
    }
    JsonNode other = other(copy, random);
    JsonNode target = containers.get(random.nextInt(containers.size()));
    int place = random.nextInt(target.size() + 1);
    boolean remove = random.nextInt(4) == 0 && place < target.size();
    if (target instanceof ObjectNode object) {
      String key =
          place < object.size()
              ? List.copyOf(object.propertyNames()).get(place)
              : random.nextBoolean() ? "extra" : "Not A Slug";
      JsonNode unused = remove ? object.remove(key) : object.set(key, other);
    } else if (target instanceof ArrayNode array) {
      JsonNode unused =
          remove
              ? array.remove(place)
              : place < array.size()
                  ? array.set(place, other)
                  : array.add(
                      array.isEmpty() || random.nextBoolean() ? other : array.get(0).deepCopy());
    }
    return copy;
  }

  private static JsonNode other(JsonNode document, Random random) {
    List<String> values =
        List.of(
            "null",
            "true",
            "0",
            "-1",
            "1",
            "5",
            "12",
            "13",
            "99",
            "100",
            "100.5",
            "2.0",
            "2.5",
            "90",
            "90.01",
            "65535",
            "65536",
            "''",
            "' '",
            "'none'",
            "'PAID'",
            "'paid'",
            "'1234'",
            "'12345'",
            "'a-b'",
            "'thirteen char'",
            "'2030-02-28'",
            "'2030-02-30'",
            "'10.0.0.256'",
            "'#abcd'",
            "'card'",
            "'split'",
            "[]",
            "{}",
            "[1]",
            "[1,'a']",
            "{'kind':'card'}",
            document.get("order_id").toString());
    return Codecs.of(JsonNode.class)
        .decodeOrThrow(Expect.json(values.get(random.nextInt(values.size()))));
  }

  private static Line line(Random random) {
    return new Line(
        new Slug("sku-" + random.nextInt(99)),
        new PositiveInteger(1 + random.nextInt(99)),
        BigDecimal.valueOf(1 + random.nextInt(99_999), random.nextInt(12) - 3),
        random.nextBoolean() ? null : new Percentage(random.nextDouble() * 100));
  }

  private static Payment payment(Random random) {
    return random.nextInt(3) > 0
        ? new Card("4242", (byte) (1 + random.nextInt(12)))
        : new Split(List.of(payment(random)));
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(6), 0, 8)
        .mapToObj(List.of("a", "\"", "\\", "\n", "é", "😀", "\u0000", " ")::get)
        .collect(Collectors.joining());
  }
}
