package io.codecbind.bench;

import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Finds and words the five faults of a twenty-line order. */
@State(Scope.Benchmark)
public class FaultsBenchmark {
  @Param({"codecbind", "jackson-hibernate", "jackson-yavi", "jsonb-avaje", "fastjson2-avaje"})
  public String contender = "";

  private final byte[] json = Orders.withFiveFaults();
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
