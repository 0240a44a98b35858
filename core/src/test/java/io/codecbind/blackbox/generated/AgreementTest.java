package io.codecbind.blackbox.generated;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.Result;
import io.codecbind.internal.compatible.StockCodec;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.TypeUse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds seeded random declarations to stock Jackson and Hibernate Validator. {@code
 * -Ddeclarations=5000} runs more of them, and {@code -Ddeclarations.from=17} starts at another
 * seed.
 */
class AgreementTest {
  private static final int COUNT = Integer.getInteger("declarations", 300);
  private static final int FROM = Integer.getInteger("declarations.from", 0);
  private static final int BATCH = 500;

  private final Map<String, Integer> tally = new TreeMap<>();
  private final List<String> disagreements = new ArrayList<>();

  @Test
  void generatedDeclarationsAgreeWithStock(@TempDir Path folder) throws Exception {
    for (int first = FROM; first < FROM + COUNT; first += BATCH) {
      List<Declaration> batch =
          IntStream.range(first, Math.min(first + BATCH, FROM + COUNT))
              .mapToObj(Declaration::new)
              .toList();
      Stock stock = new Stock();
      try (Compiled classes = new Compiled(batch, folder)) {
        for (Declaration declaration : batch) {
          compare(declaration, classes.root(declaration), stock);
        }
      }
    }
    tally.forEach((what, count) -> System.out.printf("%7d %s%n", count, what));

    assertThat(disagreements).isEmpty();
    String tables = Files.readString(Path.of("../docs/migration.md"));
    assertThat(tally.keySet().stream().filter(what -> what.startsWith("| ")))
        .allMatch(tables::contains);
    // Neither an oracle that reads nothing nor a codec that hands everything back may pass.
    assertThat(tally.get("classes compared")).isGreaterThan(COUNT * 9 / 10);
    assertThat(tally.get("ordinary classes compiled under spring"))
        .isGreaterThan(tally.get("ordinary classes") * 9 / 10);
    assertThat(tally.get("classes compiled by default")).isGreaterThan(COUNT / 2);
  }

  private void compare(Declaration declaration, Class<?> type, Stock stock) {
    List<Stock.Verdict> verdicts = stock.verdicts(type, declaration.seed);
    count(
        verdicts.isEmpty() ? "classes skipped, as the oracle cannot read them" : "classes compared",
        true);
    if (!verdicts.isEmpty()) {
      count("ordinary classes", declaration.ordinary);
      report(declaration, "spring", () -> underSpring(declaration, type, stock, verdicts));
      report(declaration, "default", () -> byDefault(declaration, type, stock, verdicts));
    }
  }

  private <T> void underSpring(
      Declaration declaration, Class<T> type, Stock stock, List<Stock.Verdict> verdicts) {
    Codecbind codecbind = stock.codecbind().compatibility(Dto.Compatibility.SPRING).build();
    Codec<T> codec = codecbind.codec(type);
    StockCodec inside =
        (StockCodec)
            CompiledCodec.of(codecbind.bind(Codecs.string())).engine().compatible(TypeUse.of(type));
    count("classes compiled under spring", inside.isCompiled());
    count("ordinary classes compiled under spring", inside.isCompiled() && declaration.ordinary);
    for (Stock.Verdict expected : verdicts) {
      String json = expected.document().toString();
      Result<T> result = codec.decode(json);
      count("documents", true);
      count("documents that stock accepts", expected.accepted());
      count(
          "documents read without Jackson under spring",
          inside.readIfSure(json.getBytes(UTF_8), List.of()) != null);
      assertThat(result.isValid())
          .as("%s: %s", json, result.violations())
          .isEqualTo(expected.accepted());
      if (expected.accepted()) {
        assertThat(State.of(result.value(), part -> part))
            .as(json)
            .isEqualTo(State.of(expected.value(), part -> part));
        assertThat(codec.encode(result.value()))
            .isEqualTo(stock.mapper.writeValueAsString(expected.value()));
      } else if (expected.value() != null) {
        assertThat(result.violations().stream().map(fault -> Stock.words(fault.field())).distinct())
            .as(json)
            .containsExactlyInAnyOrderElementsOf(expected.paths());
      }
    }
  }

  private <T> void byDefault(
      Declaration declaration, Class<T> type, Stock stock, List<Stock.Verdict> verdicts) {
    boolean constrained = declaration.seed % 2 == 1;
    Codec<T> codec =
        stock
            .codecbind()
            .required(constrained ? Dto.Required.CONSTRAINED : Dto.Required.ALL)
            .build()
            .codec(type);
    Differences<T> differences = new Differences<>(declaration, type, codec, stock, constrained);
    verdicts.forEach(
        verdict -> differences.rows(verdict).forEach(row -> count("| " + row + " |", true)));
    count("classes compiled by default", differences.isCompiled());
  }

  private void report(Declaration declaration, String mode, Runnable comparison) {
    try {
      comparison.run();
    } catch (AssertionError | RuntimeException difference) {
      disagreements.add(
          "%nSeed %d, %s: %s%n%s"
              .formatted(
                  declaration.seed,
                  mode,
                  Stream.<Throwable>iterate(difference, Objects::nonNull, Throwable::getCause)
                      .toList(),
                  declaration.source));
    }
  }

  private void count(String what, boolean happened) {
    tally.merge(what, happened ? 1 : 0, Integer::sum);
  }
}
