package io.codecbind.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.bench.Crowd;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TextOptions;
import io.codecbind.types.Email;
import io.codecbind.types.Slug;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Any names and values, as a query. Field names are one letter, so that the fuzzer finds them. */
public final class ParametersFuzzer {
  @Dto(strict = true)
  private record Query(
      Optional<Integer> n,
      Optional<BigDecimal> d,
      Optional<Set<Long>> l,
      Optional<List<Query>> q,
      Optional<Map<Slug, List<Boolean>>> m,
      Optional<Map<String, String>> s,
      Optional<Object> a,
      Optional<Crowd.Payment> p,
      @JsonProperty("x.y") Optional<Email> e,
      Optional<Object> u) {
    static final Codec<Query> CODEC =
        Codecs.record(Query.class)
            .field(
                Query::u,
                Codecs.<Object>union(
                        Codecs.tuple(Codecs.integer(), Codecs.date()),
                        Codecs.lazy(() -> Query.CODEC),
                        Codecs.literal(1))
                    .optional());
  }

  private ParametersFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    for (String pair : new String(input, UTF_8).split("&", -1)) {
      String[] parts = pair.split("=", 2);
      parameters
          .computeIfAbsent(parts[0], name -> new ArrayList<>())
          .add(parts.length > 1 ? parts[1] : "");
    }
    CompiledCodec codec = CompiledCodec.of(Query.CODEC);
    Outcome outcome =
        codec.readParameters(
            null, parameters, new TextOptions(true, true, false, name -> false), null);
    if (outcome.failed() == outcome.faults().all().isEmpty()) {
      throw new AssertionError("A failure and its faults must come together");
    }
    outcome.faults().all().forEach(codec.engine()::report);
    if (outcome.value() instanceof Query query) {
      Laws.check(Query.CODEC, Query.CODEC.validate(query));
    }
  }
}
