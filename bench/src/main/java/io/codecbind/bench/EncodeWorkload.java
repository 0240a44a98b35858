package io.codecbind.bench;

import io.codecbind.Codecbind;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Writes a twenty-line order as a response is written: through a mapper, to bytes. */
final class EncodeWorkload implements Workload {

  @Override
  public List<Turn> turns() {
    return Turn.of("encoding", "codecbind", "jackson");
  }

  @Override
  public Callable<?> prepare(Turn turn) {
    boolean ours = turn.contender().equals("codecbind");
    ObjectWriter writer =
        (ours
                ? JsonMapper.builder()
                    .addModule(
                        Codecbind.builder()
                            .provider(
                                type -> type == Plain.Order.class ? Contenders.ANNOTATED : null)
                            .build()
                            .jacksonModule())
                    .build()
                : Contenders.MAPPER)
            .writer();
    Object order = Contenders.named(turn.contender()).apply(Orders.valid(20));
    Workload.require(Arrays.equals(writer.writeValueAsBytes(order), Orders.valid(20)), turn);
    return () -> writer.writeValueAsBytes(order);
  }
}
