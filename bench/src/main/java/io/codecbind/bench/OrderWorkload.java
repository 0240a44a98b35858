package io.codecbind.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * Decodes and validates orders: valid ones of several sizes, and one whose five faults are worded.
 */
final class OrderWorkload implements Workload {
  static final String TWENTY_LINES = "20 lines";
  private static final String MESSY = "messy";
  private static final String FAULTY = "five faults";

  @Override
  public List<Turn> turns() {
    String[] validating = {
      "codecbind",
      "codecbind-value-types",
      "codecbind-classes",
      "codecbind-compatible",
      "jackson-hibernate",
      "jackson-yavi",
      "jsonb-avaje",
      "fastjson2-avaje"
    };
    List<Turn> turns = new ArrayList<>();
    for (String input : List.of("1 line", TWENTY_LINES, "10000 lines", MESSY)) {
      turns.addAll(Turn.of(input, "jackson", "fastjson2"));
      turns.addAll(Turn.of(input, validating));
    }

    turns.addAll(Turn.of(FAULTY, validating));
    return turns;
  }

  @Override
  public Callable<?> prepare(Turn turn) {
    byte[] json =
        turn.input().equals(FAULTY)
            ? Orders.withFiveFaults()
            : turn.input().equals(MESSY)
                ? Orders.messy()
                : Orders.valid(Integer.parseInt(turn.input().replaceAll("\\D", "")));

    Function<byte[], Object> check = Contenders.named(turn.contender());
    for (byte[] sample : List.of(Orders.valid(20), Orders.messy())) {
      Object order = check.apply(sample);
      JsonNode written = Contenders.MAPPER.valueToTree(order);
      Workload.require(
          written.equals(Contenders.MAPPER.valueToTree(Contenders.JACKSON.readValue(sample))),
          turn);
    }
    Workload.require(
        List.of("jackson", "fastjson2").contains(turn.contender())
            || (check.apply(Orders.withFiveFaults()) instanceof List<?> faults
                && faults.size() == 5),
        turn);
    return () -> check.apply(json);
  }
}
