package io.codecbind.blackbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.Violation;
import io.codecbind.internal.scan.SyntaxError;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The scanner is exactly as strict as Jackson's parser, and gives the same values and faults. */
class ScannerAgreementTest {
  private static final List<String> MALFORMED = List.of("root MALFORMED_JSON");

  private static final List<String> PIECES =
      List.of(
          "\"",
          "\\",
          "\\\"",
          "\\\\",
          "\\/",
          "\\n",
          "\\x",
          "\\u0041",
          "\\u00e9",
          "\\u12",
          "\\uD83D\\uDE00",
          "\\ud800",
          "\ud800",
          "é",
          "青",
          "😀",
          "\u007f",
          "\u0001",
          "\t",
          "\n   ",
          "\r",
          " ",
          "\u00a0",
          "\f",
          ",",
          ":",
          "{",
          "}",
          "[",
          "]",
          "{}",
          "[]",
          "[[[",
          "\"k\":[1,{\"x\":null}],",
          "\"\":0,",
          "0",
          "00",
          "-",
          "-0",
          "+",
          ".",
          ".5",
          "e",
          "E+2",
          "e-400",
          "e999",
          "12345678901234567",
          "9223372036854775808",
          "true",
          "tru",
          "false",
          "null",
          "NaN",
          "/*",
          "'");

  record Numbers(
      int a,
      long b,
      double c,
      float d,
      @DecimalMin("0.5") @DecimalMax("99") BigDecimal e,
      BigInteger f,
      @JsonProperty("größe \"x\"") byte g,
      @JsonAlias("aRatherLongKeyOfManyBytes") @Pattern(regexp = "[a-z]+") String h,
      List<Double> all) {}

  private static final String NUMBERS =
      Expect.json(
          "{'a':-12,'b':123456789012,'c':0.1,'d':1.5,'e':12.50,'f':1e3,'größe \\'x\\'':1,'aRatherLongKeyOfManyBytes':'abcdefghijklmnopq','all':[1.25,-0.0,123456.789012,3]}");

  @Property(seed = "16", tries = 30_000)
  void bothInputsAgreeOnDamagedDocuments(@ForAll long seed) {
    Random random = new Random(seed);
    boolean order = random.nextBoolean();
    JsonNode tree =
        Codecs.of(JsonNode.class)
            .decodeOrThrow(order ? Shop.Order.CODEC.encode(Shop.order(random)) : NUMBERS);
    tree = order && random.nextInt(2) == 0 ? Shop.mutate(tree, random) : tree;
    tree = random.nextBoolean() ? reversed(tree) : tree;
    StringBuilder text =
        new StringBuilder(random.nextInt(4) == 0 ? tree.toPrettyString() : tree.toString());
    for (int edits = random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(
          at,
          random.nextInt(20) == 0 ? text.length() : at + random.nextInt(2),
          PIECES.get(random.nextInt(PIECES.size())));
    }
    String json = text.toString();
    byte[] bytes = json.getBytes(UTF_8);

    for (Codec<?> codec :
        List.of(
            order ? Shop.Order.CODEC : Codecs.of(Numbers.class), Codecs.any(), Codecs.struct())) {
      assertThat(verdict(codec.decode(json)))
          .as("%s", json)
          .isEqualTo(
              byJackson(codec, factory -> factory.createParser(ObjectReadContext.empty(), json)));
      assertThat(verdict(codec.decode(bytes)))
          .as("%s", json)
          .isEqualTo(
              byJackson(codec, factory -> factory.createParser(ObjectReadContext.empty(), bytes)));
    }
    boolean malformed = verdict(Codecs.any().decode(json)).equals(MALFORMED);
    assertThat(SyntaxError.in(json) != null)
        .as("%s", json)
        .isEqualTo(malformed || json.matches("[ \\t\\r\\n]*"));
    Statistics.collect(malformed);
    Statistics.coverage(
        coverage ->
            Stream.of(true, false)
                .forEach(each -> coverage.check(each).percentage(share -> share > 20)));
  }

  @Property(seed = "18", tries = 20_000)
  void utf8IsWhatTheJdkSaysItIs(@ForAll long seed) {
    Random random = new Random(seed);
    int[] telling = {
      'a', 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF, 0xF0,
      0xF1, 0xF4, 0xF5
    };
    String content =
        random
            .ints(1 + random.nextInt(4), 0, telling.length)
            .mapToObj(at -> String.valueOf((char) telling[at]))
            .collect(Collectors.joining());
    byte[] json =
        ("{\""
                + "k".repeat(random.nextInt(9))
                + "\":\""
                + content
                + "\""
                + " ".repeat(random.nextInt(9))
                + "}")
            .getBytes(ISO_8859_1);
    String text = new String(json, UTF_8);

    for (Codec<?> codec : List.of(Codecs.any(), Codecs.struct())) {
      assertThat(verdict(codec.decode(json)))
          .isEqualTo(
              Arrays.equals(text.getBytes(UTF_8), json) ? verdict(codec.decode(text)) : MALFORMED);
    }
  }

  /** With each object's keys in the opposite order, so that tags come last. */
  private static JsonNode reversed(JsonNode tree) {
    if (tree.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(tree.valueStream().map(ScannerAgreementTest::reversed).toList());
    }
    List<String> keys = new ArrayList<>(tree.propertyNames());
    Collections.reverse(keys);
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    keys.forEach(key -> object.set(key, reversed(tree.get(key))));
    return tree.isObject() ? object : tree;
  }

  @Property(seed = "17", tries = 20_000)
  void aShortDecimalIsTheNearestDouble(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        BigDecimal.valueOf(random.nextLong() >> (8 + random.nextInt(55)), random.nextInt(16))
            .toPlainString();

    assertThat(Codecs.number().decodeOrThrow(text)).isEqualTo(Double.parseDouble(text));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "t")
  sealed interface Link {}

  @JsonTypeName("link")
  record Next(@Nullable Link next) implements Link {}

  @Test
  void lateTagsAreFoundAtAnyDepth() {
    String json = "{'next':".repeat(199) + "null" + ",'t':'link'}".repeat(199);

    assertThat(Codecs.of(Link.class).encode(Expect.value(Codecs.of(Link.class), json)))
        .isEqualTo(Expect.json("{'t':'link','next':".repeat(199) + "null" + "}".repeat(199)));
    Expect.faults(
        Codecs.list(Codecs.of(Link.class)),
        "[{'next':{},'t':'no'},{},{'a':[1]},1]",
        "[0].t INVALID_ENUM",
        "[1].t REQUIRED",
        "[2].t REQUIRED",
        "[3] INVALID_TYPE");
  }

  private static final JsonFactory JACKSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** What the same readers make of the tokens of Jackson's parser. */
  private static <T> List<?> byJackson(Codec<T> codec, Function<JsonFactory, JsonParser> source) {
    CompiledCodec program = CompiledCodec.of(codec);
    try (JsonParser parser = source.apply(JACKSON)) {
      Outcome outcome = parser.nextToken() == null ? program.readMissing() : program.read(parser);
      if (outcome.failed() && outcome.faults().all().get(0).is(Code.TOO_DEEP)) {
        return List.of("root TOO_DEEP");
      } else if (!outcome.faults().truncated() && parser.nextToken() != null) {
        return MALFORMED;
      }
      return outcome.failed()
          ? program.engine().exception(outcome.faults(), false).violations()
          : Collections.singletonList(outcome.value());
    } catch (StreamReadException e) {
      return MALFORMED;
    }
  }

  private static List<?> verdict(Result<?> result) {
    if (result.isValid()) {
      return Collections.singletonList(result.value());
    }
    Violation first = result.violations().get(0);
    return first.code().matches("MALFORMED_JSON|TOO_DEEP")
        ? List.of(first.toString())
        : result.violations();
  }
}
