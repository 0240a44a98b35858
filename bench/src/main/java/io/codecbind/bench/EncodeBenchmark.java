package io.codecbind.bench;

import io.codecbind.Codecbind;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Writes a twenty-line order as a response is written: through a mapper, to bytes. */
@State(Scope.Benchmark)
public class EncodeBenchmark {
  @Param({"codecbind", "jackson"})
  public String contender = "";

  private ObjectWriter writer = Contenders.MAPPER.writer();
  private Object order = Contenders.JACKSON.readValue(Orders.valid(20));

  @Setup
  public void setUp() {
    if (contender.equals("codecbind")) {
      writer =
          JsonMapper.builder()
              .addModule(Codecbind.builder().build().jacksonModule())
              .build()
              .writer();
      order = Contenders.TYPED.decodeOrThrow(Orders.valid(20));
    }
    if (!Arrays.equals(encode(), Orders.valid(20))) {
      throw new IllegalStateException(contender + " disagrees");
    }
    Crowd.exercise();
  }

  @Benchmark
  public byte[] encode() {
    return writer.writeValueAsBytes(order);
  }
}
