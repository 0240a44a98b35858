package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.Dto;
import io.codecbind.Struct;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.service.CodecInternals;
import io.codecbind.patch.Patch;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Work that could outgrow the input is paid for, wherever it stands. */
class BudgetTest {
  static final class Colliding {
    public int id;

    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding that && id == that.id;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  record Point(int x, int y) {}

  private static String array(int size, IntFunction<String> element) {
    return IntStream.range(0, size).mapToObj(element).collect(Collectors.joining(",", "[", "]"));
  }

  private static Composed.Placed inStrings(int levels) {
    Codec<?> codec = Codecs.string();
    String json = "\"" + "x".repeat(200_000) + "\"";
    for (int level = 0; level < levels; level++) {
      codec = Conversions.jsonFromString(codec);
      json = "\"" + json.replace("\\", "\\u005c").replace("\"", "\\u0022") + "\"";
    }
    return new Composed.Placed(codec, json);
  }

  /** Each option reads all of the list before it fails. */
  private static Composed.Placed inManyOptions() {
    Codec<?> codec = Codecs.list(Codecs.integer());
    for (int option = 0; option < 60; option++) {
      codec = Codecs.union(Codecs.list(Codecs.integer()).maxSize(option), codec);
    }
    return new Composed.Placed(codec, array(100_000, i -> "1"));
  }

  private static final List<Composed.Placed> COSTLY =
      List.of(
          new Composed.Placed(
              Codecs.list(Codecs.of(BigInteger.class)), array(20_000, i -> "1e990")),
          new Composed.Placed(
              Codecs.set(Codecs.of(Colliding.class)), array(5_000, i -> "{\"id\":" + i + "}")),
          new Composed.Placed(
              Conversions.mapFromEntries(Codecs.of(Colliding.class), Codecs.bool()),
              array(5_000, i -> "[{\"id\":" + i + "},true]")),
          new Composed.Placed(
              Codecs.of(new TypeReference<HashSet<Point>>() {}),
              array(8_000, i -> "{\"x\":" + i + ",\"y\":" + -31 * i + "}")),
          inStrings(30),
          inManyOptions());

  @Property(seed = "15", tries = 40)
  void costlyInputIsRefusedInAnyContainer(@ForAll long seed) {
    Random random = new Random(seed);
    Composed.Placed placed =
        COSTLY.get(random.nextInt(COSTLY.size())).inside(random, random.nextInt(3));

    Expect.faults(placed.codec().decode(placed.json()), "root TOO_COMPLEX");
  }

  @Test
  void whatRealClientsSendIsWithinIt() {
    assertThat(Expect.value(Codecs.list(Codecs.of(BigInteger.class)), array(200_000, i -> "1e18")))
        .hasSize(200_000);
    assertThat(
            Expect.value(
                Codecs.set(Codecs.of(Colliding.class)), array(1_000, i -> "{'id':" + i + "}")))
        .hasSize(1_000);
    assertThat(inStrings(3).codec().decode(inStrings(3).json()).isValid()).isTrue();
  }

  private static final Codec<Struct> TREE =
      Codecs.lazy(() -> Codecs.union(branch("a"), branch("b"), branch("c")));

  private static Codec<Struct> branch(String key) {
    return Codecs.struct().extend("n", Codecs.list(TREE)).extend(key, Codecs.integer());
  }

  @Test
  void deepUnionsWhoseLastOptionFitsAreWithinIt() {
    String chain = "{'n':[".repeat(90) + "],'c':1}".repeat(90);

    assertThat(
            Expect.value(TREE, "{'n':" + array(1_000, i -> chain) + ",'c':1}")
                .get("n", List.class)
                .size())
        .isEqualTo(1_000);
  }

  @Test
  void aLargerFactorAllowsMore() {
    Composed.Placed placed = COSTLY.get(0);

    assertThat(
            Codecbind.builder()
                .maxWorkFactor(400)
                .build()
                .bind(placed.codec())
                .decode(placed.json())
                .isValid())
        .isTrue();
  }

  @Dto
  record Numbers(List<BigInteger> all) {}

  @Test
  void allThatAMapperReadsAtOnceSharesOne() {
    JsonMapper mapper =
        JsonMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();
    String json = array(20, i -> "{\"all\":" + array(1_000, j -> "1e990") + "}");

    assertThatThrownBy(() -> mapper.readValue(json, Numbers[].class))
        .hasMessageContaining("TOO_COMPLEX");
  }

  @Test
  void aStarPaysForEachCopyOfItsValue() {
    Codec<Patch<List<String>>> codec = Patch.codec(Codecs.list(Codecs.string()));

    assertThat(Expect.value(codec, "{'*':'short'}").applyTo(Collections.nCopies(1_000_000, "a")))
        .hasSize(1_000_000);
    assertThatThrownBy(
            () ->
                Expect.value(codec, "{'*':'" + "x".repeat(400_000) + "'}")
                    .applyTo(Collections.nCopies(1_000, "a")))
        .hasMessageContaining("root TOO_COMPLEX");
  }

  @Test
  void documentsInStringsCountTowardsTheDepth() {
    Composed.Placed placed = inStrings(3);

    Expect.faults(
        Codecbind.builder().maxDepth(2).build().bind(placed.codec()).decode(placed.json()),
        "root TOO_DEEP");
  }

  @Property(seed = "16", tries = 2000)
  void multipleOfAgreesWithTheRemainder(@ForAll long seed) {
    Random random = new Random(seed);
    BigDecimal step = BigDecimal.valueOf(1 + random.nextInt(64), random.nextInt(9) - 4);
    BigDecimal value =
        BigDecimal.valueOf(random.nextInt(41) - 20, random.nextInt(31) - 15)
            .multiply(random.nextBoolean() ? step : BigDecimal.ONE);

    assertThat(Codecs.decimal().multipleOf(step).decode(value.toString()).isValid())
        .as("%s by %s", value, step)
        .isEqualTo(value.remainder(step).signum() == 0);
  }

  @Test
  void patchesOfOtherKeysLeaveNothingBehind() throws ReflectiveOperationException {
    Codec<Patch<Struct>> codec = Patch.codec(Codecs.struct().otherKeys(Codecs.integer()));
    java.lang.reflect.Field cache = Program.class.getDeclaredField("valueReaders");
    cache.setAccessible(true);
    Set<Integer> sizes = new HashSet<>();

    for (int i = 0; i < 3; i++) {
      assertThat(Expect.value(codec, "{'a':1}").applyTo(Struct.of(Map.of()))).containsEntry("a", 1);
      sizes.add(((Map<?, ?>) cache.get(CodecInternals.program(codec))).size());
    }

    assertThat(sizes).hasSize(1);
  }
}
