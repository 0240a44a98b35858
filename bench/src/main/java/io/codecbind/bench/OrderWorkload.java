package io.codecbind.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.openjdk.jmh.infra.Blackhole;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/**
 * Decodes and validates orders: valid ones of several sizes, and one whose five faults are worded.
 */
final class OrderWorkload implements Workload {
  static final String TWENTY_LINES = "20 lines";
  private static final String FAULTY = "five faults";

  @Override
  public List<Turn> turns() {
    String[] validating = {
      "codecbind",
      "codecbind-annotations",
      "jackson-hibernate",
      "jackson-yavi",
      "jsonb-avaje",
      "fastjson2-avaje"
    };
    List<Turn> turns = new ArrayList<>();
    for (String input : List.of("1 line", TWENTY_LINES, "10000 lines")) {
      turns.addAll(Turn.of(input, "scan", "jackson"));
      turns.addAll(Turn.of(input, validating));
    }
    turns.addAll(Turn.of("1000 lines", "codecbind"));
    turns.addAll(Turn.of(FAULTY, validating));
    return turns;
  }

  @Override
  public Callable<?> prepare(Turn turn, Blackhole values) {
    byte[] json =
        turn.input().equals(FAULTY)
            ? Orders.withFiveFaults()
            : Orders.valid(Integer.parseInt(turn.input().replaceAll("\\D", "")));
    if (turn.contender().equals("scan")) {
      return () -> scan(json, values);
    }
    Function<byte[], Object> check = Contenders.named(turn.contender());
    Object valid = check.apply(Orders.valid(20));
    String written =
        valid instanceof Typed.Order typed
            ? Contenders.TYPED.encode(typed)
            : Contenders.MAPPER.writeValueAsString(valid);
    Workload.require(written.equals(Orders.json(20)), turn);
    Workload.require(
        turn.contender().equals("jackson")
            || (check.apply(Orders.withFiveFaults()) instanceof List<?> faults
                && faults.size() == 5),
        turn);
    return () -> check.apply(json);
  }

  /** The floor for any reader of Jackson's tokens: read every value, and build nothing. */
  private static Object scan(byte[] json, Blackhole values) {
    try (JsonParser parser =
        Contenders.MAPPER.tokenStreamFactory().createParser(ObjectReadContext.empty(), json)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        switch (token) {
          case VALUE_STRING -> values.consume(parser.getString());
          case VALUE_NUMBER_INT -> values.consume(parser.getIntValue());
          case VALUE_NUMBER_FLOAT -> values.consume(parser.getDecimalValue());
          default -> {}
        }
      }
    }
    return json;
  }
}
