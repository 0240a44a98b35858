package io.codecbind.test.internal;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.Sampler;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** JSON with exactly one fault. */
public record InvalidSample(@Nullable Object json, String field, String code) {
  /** How many valid values are changed, so that optional parts and each variant get their turn. */
  private static final int BASES = 20;

  /**
   * One for each place and rule that a change was found to break alone.
   *
   * @param judge gives the faults of some JSON, or null if it cannot be sent
   */
  public static List<InvalidSample> find(
      Sampler generator,
      CodecEngine engine,
      Supplier<@Nullable Object> valid,
      Function<@Nullable Object, @Nullable Outcome> judge,
      Random random) {
    Map<List<Object>, InvalidSample> found = new LinkedHashMap<>();
    for (int i = 0; i < BASES; i++) {
      for (Sampler.Mutation mutation : generator.mutations(valid.get(), random)) {
        Outcome outcome = judge.apply(mutation.json());
        if (outcome != null && outcome.failed() && outcome.faults().size() == 1) {
          Fault fault = outcome.faults().all().get(0);
          String field = engine.report(fault).field();
          found.putIfAbsent(
              List.of(mutation.place(), fault.segments().size(), fault.code(), fault.params()),
              new InvalidSample(mutation.json(), field, fault.code()));
        }
      }
    }
    return List.copyOf(found.values());
  }
}
