package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import java.util.List;
import java.util.concurrent.Callable;
import tools.jackson.databind.ObjectReader;

/** Decodes and validates a union whose tag comes last. */
final class UnionWorkload implements Workload {

  @Override
  public List<Turn> turns() {
    return Turn.of("union, tag last", "codecbind", "jackson", "jackson-hibernate");
  }

  @Override
  public Callable<?> prepare(Turn turn) throws Exception {
    byte[] json =
        "{\"last4\":\"4242\",\"month\":12,\"year\":2030,\"holder\":\"Test Customer\",\"kind\":\"card\"}"
            .getBytes(UTF_8);
    Codec<Crowd.Payment> codec = Codecs.of(Crowd.Payment.class);
    ObjectReader reader = Contenders.MAPPER.readerFor(Crowd.Payment.class);
    Callable<Object> task =
        switch (turn.contender()) {
          case "codecbind" -> () -> Contenders.verdict(codec.decode(json));
          case "jackson" -> () -> reader.readValue(json);
          default -> () -> Contenders.hibernate(reader.readValue(json));
        };
    Workload.require(task.call().equals(new Crowd.Card("4242", 12, 2030, "Test Customer")), turn);
    return task;
  }
}
