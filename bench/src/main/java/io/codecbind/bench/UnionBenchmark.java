package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import tools.jackson.databind.ObjectReader;

/** Decodes and validates a union whose tag comes last. */
@State(Scope.Benchmark)
public class UnionBenchmark {
  @Param({"codecbind", "jackson", "jackson-hibernate"})
  public String contender = "";

  private final byte[] json =
      "{\"last4\":\"4242\",\"month\":12,\"year\":2030,\"holder\":\"Test Customer\",\"kind\":\"card\"}"
          .getBytes(UTF_8);
  private Function<byte[], Object> check = bytes -> bytes;

  @Setup
  public void setUp() {
    Codec<Crowd.Payment> codec = Codecs.of(Crowd.Payment.class);
    ObjectReader reader = Contenders.MAPPER.readerFor(Crowd.Payment.class);
    check =
        switch (contender) {
          case "codecbind" -> bytes -> Contenders.verdict(codec.decode(bytes));
          case "jackson" -> reader::readValue;
          default -> bytes -> Contenders.hibernate(reader.readValue(bytes));
        };
    if (!check.apply(json).equals(new Crowd.Card("4242", 12, 2030, "Test Customer"))) {
      throw new IllegalStateException(contender + " disagrees");
    }
    Crowd.exercise();
  }

  @Benchmark
  public Object decode() {
    return check.apply(json);
  }
}
