package io.codecbind.bench;

import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** Decodes and validates a valid order. */
@State(Scope.Benchmark)
public class OrderBenchmark {
  @Param({
    "scan",
    "codecbind",
    "codecbind-annotations",
    "jackson",
    "jackson-hibernate",
    "jackson-yavi",
    "jsonb-avaje",
    "fastjson2-avaje"
  })
  public String contender = "";

  @Param({"1", "20", "10000"})
  public int lines;

  private Function<byte[], Object> check = json -> json;
  private byte[] json = {};

  @Setup
  public void setUp(Blackhole values) {
    json = Orders.valid(lines);
    check = contender.equals("scan") ? bytes -> scan(bytes, values) : Contenders.checked(contender);
    if (contender.equals("scan")) {
      Crowd.exercise();
    }
  }

  @Benchmark
  public Object decode() {
    return check.apply(json);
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
