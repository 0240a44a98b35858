package io.codecbind.bench;

import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The order with 1,000 lines, to compare the time for each line with that at 10,000. */
@State(Scope.Benchmark)
public class ScalingBenchmark {
  @Param("codecbind")
  public String contender = "";

  private final byte[] json = Orders.valid(1000);
  private Function<byte[], Object> check = bytes -> bytes;

  @Setup
  public void setUp() {
    check = Contenders.checked(contender);
  }

  @Benchmark
  public Object decode() {
    return check.apply(json);
  }
}
