package io.codecbind.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Tasks that are compared with each other. */
interface Workload {

  /** One contender on one input. */
  record Turn(String input, String contender) {
    static List<Turn> of(String input, String... contenders) {
      return Stream.of(contenders).map(contender -> new Turn(input, contender)).toList();
    }
  }

  Map<String, Workload> ALL =
      Map.of(
          "orders",
          new OrderWorkload(),
          "union",
          new UnionWorkload(),
          "query",
          new QueryWorkload(),
          "encode",
          new EncodeWorkload());

  List<Turn> turns();

  /** The task to time, once it has been seen to give the same verdicts as the others. */
  Callable<?> prepare(Turn turn) throws Exception;

  static void require(boolean agrees, Turn turn) {
    if (!agrees) {
      throw new IllegalStateException(turn + " disagrees with the others");
    }
  }
}
