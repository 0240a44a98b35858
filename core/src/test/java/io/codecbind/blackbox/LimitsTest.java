package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.types.NonEmptyString;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Work is bounded by counting calls, not by the clock. */
class LimitsTest {
  private static final AtomicLong CALLS = new AtomicLong();

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "t")
  sealed interface Chain {}

  @JsonTypeName("link")
  record Link(Optional<Chain> next) implements Chain {}

  record Left(Optional<Object> next, int left) {}

  record Right(Optional<Object> next, int right) {}

  private static final Codec<Optional<Object>> NEXT =
      Codecs.lazy(() -> LimitsTest.EITHER).transform(LimitsTest::counted).optional();
  private static final Codec<Object> EITHER =
      Codecs.union(
          Codecs.record(Left.class).field(Left::next, NEXT),
          Codecs.record(Right.class).field(Right::next, NEXT));

  /** Counts how often the records that hold it are compared. */
  static final class Counter {
    static final Codec<Counter> CODEC =
        Codecs.integer().transform(any -> new Counter(), counter -> 0);

    @Override
    public boolean equals(Object other) {
      CALLS.incrementAndGet();
      return other instanceof Counter;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  record Item(Counter before, List<NonEmptyString> text, Counter after) {}

  private static Object counted(Object value) {
    CALLS.incrementAndGet();
    return value;
  }

  /** 2 to the power of {@code bits} strings with one hash code. */
  private static List<String> colliding(int bits) {
    return IntStream.range(0, 1 << bits)
        .mapToObj(
            n ->
                IntStream.range(0, bits)
                    .mapToObj(bit -> (n >> bit & 1) == 0 ? "Aa" : "BB")
                    .collect(Collectors.joining()))
        .toList();
  }

  @BeforeEach
  void reset() {
    CALLS.set(0);
  }

  @Test
  void depthIsLimitedAlsoWhereNothingIsDecoded() {
    String atLimit = "{'next':".repeat(199) + "{'t':'link'}" + ",'t':'link'}".repeat(199);
    assertThat(value(Codecs.of(Chain.class), atLimit)).isInstanceOf(Link.class);
    faults(Codecs.of(Chain.class), "{'next':" + atLimit + ",'t':'link'}", "root TOO_DEEP");
    faults(Codecs.of(Left.class), "{'left':'x','unknown':" + "[".repeat(100_000), "root TOO_DEEP");
    faults(Codecs.string(), "[".repeat(100_000), "root TOO_DEEP");
  }

  @Test
  void aDepthThatTheStackCannotHoldIsTooDeepWhateverTheLimit() {
    faults(
        Codecbind.builder().maxDepth(Integer.MAX_VALUE).build().bind(Codecs.any()),
        "[".repeat(500_000),
        "root TOO_DEEP");
  }

  @Test
  void decodingStopsAtTheLimitOnErrors() {
    Codec<List<Integer>> codec =
        Codecs.list(Codecs.integer().refine(number -> counted(number) == null, "never"));
    Result<List<Integer>> result = codec.decode("[" + "1,".repeat(10_000) + "1]");
    assertThat(result.violations()).hasSize(100);
    assertThat(result.truncated()).isTrue();
    assertThat(CALLS).hasValue(101);
  }

  @Test
  void aStreamIsReadNoFurtherThanTheSizeLimit() {
    ByteArrayInputStream stream = new ByteArrayInputStream(new byte[100_000]);
    faults(
        Codecbind.builder().maxBodySize(10).build().bind(Codecs.any()).decode(stream),
        "root BODY_TOO_LARGE");
    assertThat(stream.available()).isEqualTo(100_000 - 11);
  }

  @Test
  void hugeNumbersAndKeysAreRefusedUnparsed() {
    faults(
        Codecs.list(Codecs.any()),
        "[" + "9".repeat(5_000_000) + ",1e999999999]",
        "[0] TOO_BIG",
        "[1] TOO_BIG");
    faults(
        Codecs.any().decode(("{\"" + "k".repeat(60_000) + "\":1}").getBytes(UTF_8)),
        "root TOO_LONG");
  }

  @Test
  void nestedUntaggedUnionsTryEachPlaceOnce() {
    assertThat(value(EITHER, "{'next':".repeat(150) + "{'right':1}" + ",'right':1}".repeat(150)))
        .isInstanceOf(Right.class);
    assertThat(CALLS).hasValue(2 * 150);
  }

  @Test
  void collidingSetElementsAreNotAllComparedWithEachOther() {
    List<String> texts = colliding(12);
    String json =
        texts.stream()
            .map(text -> "{'before':0,'text':['" + text + "'],'after':0}")
            .collect(Collectors.joining(",", "[", "]"));
    Set<Item> items = value(Codecs.set(Codecs.of(Item.class)), json);
    assertThat(CALLS.get()).isLessThan(100L * texts.size());
    assertThat(items.stream().map(item -> item.text().get(0).value()).toList()).isEqualTo(texts);
    assertThat(
            items.contains(
                new Item(
                    new Counter(), List.of(new NonEmptyString(texts.get(999))), new Counter())))
        .isTrue();
    faults(
        Codecs.set(NonEmptyString.CODEC)
            .decodeValue(Stream.concat(texts.stream(), Stream.of(texts.get(7))).toList()),
        "[4096] DUPLICATE_ITEM");
  }

  @Test
  void collidingMapKeysAreAllKept() {
    Map<NonEmptyString, Integer> expected = new LinkedHashMap<>();
    colliding(10).forEach(text -> expected.put(new NonEmptyString(text), expected.size()));
    Codec<Map<NonEmptyString, Integer>> codec = Codecs.map(NonEmptyString.CODEC, Codecs.integer());
    assertThat(codec.decodeOrThrow(codec.encode(expected).getBytes(UTF_8)))
        .containsExactlyEntriesOf(expected)
        .isUnmodifiable();
  }

  @Test
  void keysThatFloodTheParsersNameTableAreReadAndHarmNoLaterRequest() {
    // Jackson adds up a long name's later four-byte groups, so their order does not change its
    // hash.
    Random random = new Random(1);
    List<String> groups =
        new ArrayList<>(IntStream.range(0, 12).mapToObj(n -> "g%03d".formatted(n)).toList());
    Map<String, Integer> expected = new LinkedHashMap<>();
    while (expected.size() < 50_000) {
      Collections.shuffle(groups, random);
      expected.put("twelve-bytes" + String.join("", groups), 1);
    }
    Codec<Map<String, Integer>> codec = Codecs.map(Codecs.integer());
    assertThat(codec.decodeOrThrow(codec.encode(expected).getBytes(UTF_8)).equals(expected))
        .isTrue();
    for (int request = 0; request < 20_000; request++) {
      assertThat(codec.decodeOrThrow(("{\"k" + request + "\":1}").getBytes(UTF_8))).hasSize(1);
    }
  }

  @Test
  void aRunawayPatternGivesUp() {
    faults(Codecs.string().pattern("(a|b)*").decodeValue("ab".repeat(200_000)), "root TOO_COMPLEX");
    faults(
        Codecs.string().pattern("(.*a){20}").decodeValue("a".repeat(60) + "!"), "root TOO_COMPLEX");
    assertThat(Codecs.string().pattern("[ab]*").decodeValue("ab".repeat(2_000_000)).isValid())
        .isTrue();
  }
}
