package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Violation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class NumbersTest {

  @ParameterizedTest
  @CsvSource({"2.0,2", "1e2,100", "-0,0", "2147483647,2147483647", "120e-1,12"})
  void aWholeNumberInAnySpellingIsAnInteger(String json, int expected) {
    assertThat(value(Codecs.integer(), json)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "int,2.9,INVALID_INTEGER",
        "int,1e-2,INVALID_INTEGER",
        "int,'5',INVALID_TYPE",
        "int,true,INVALID_TYPE",
        "int,2147483648,TOO_BIG",
        "int,-2147483649,TOO_SMALL",
        "byte,128,TOO_BIG",
        "short,-32769,TOO_SMALL",
        "long,9223372036854775808,TOO_BIG",
        "long,-1e19,TOO_SMALL",
        "double,1e309,TOO_BIG",
        "double,-1e309,TOO_SMALL",
        "float,1e39,TOO_BIG",
        "java.math.BigInteger,1e1000,TOO_BIG",
        "java.math.BigDecimal,1e-1001,TOO_BIG",
        "java.math.BigDecimal,1e99999999999,TOO_BIG",
        "java.lang.String,17,INVALID_TYPE",
        "boolean,1,INVALID_TYPE"
      })
  void nothingIsCoercedOrCut(Class<?> type, String json, String code) {
    faults(Codecs.of(type), json, "root " + code);
  }

  @Test
  void extremesSurvive() {
    both(Codecs.longInteger(), "-9223372036854775808", Long.MIN_VALUE);
    both(Codecs.decimal(), "12345678901234567890.10", new BigDecimal("12345678901234567890.10"));
    both(
        Codecs.of(BigInteger.class),
        "123456789012345678901234567890",
        new BigInteger("123456789012345678901234567890"));
    both(Codecs.of(Float.class), "0.1", 0.1f);
    both(Codecs.number(), "-0.0", -0.0);
  }

  @Test
  void anyJsonKeepsEveryDigit() {
    both(
        Codecs.any(),
        "[1,12345678901,0.10,123456789012345678901]",
        List.of(1, 12345678901L, new BigDecimal("0.10"), new BigInteger("123456789012345678901")));
    Codec<JsonNode> trees = Codecs.of(JsonNode.class);
    assertThat(trees.encode(value(trees, "{'a':[0.10,null,true,'x']}")))
        .isEqualTo(json("{'a':[0.10,null,true,'x']}"));
  }

  @Test
  void boundsAreExactAndReported() {
    assertThat(fault(Codecs.number().exclusiveMin(0.1), "0.1", "root TOO_SMALL").params())
        .containsExactly(Map.entry("min", 0.1), Map.entry("exclusive", true));
    faults(Codecs.longInteger().max(9007199254740992L), "9007199254740993", "root TOO_BIG");
    faults(Codecs.integer().exclusiveMax(5), "5", "root TOO_BIG");
    assertThat(value(Codecs.number().multipleOf(0.01), "19.99")).isEqualTo(19.99);
    assertThat(fault(Codecs.decimal().multipleOf(0.05), "0.12", "root INVALID_VALUE").message())
        .isEqualTo("Must be a multiple of 0.05");
  }

  @Test
  void whatJsonCannotHoldIsAnErrorWithAPath() {
    record Reading(List<Double> samples) {}
    assertThatThrownBy(() -> Codecs.of(Reading.class).encode(new Reading(List.of(1.0, Double.NaN))))
        .hasMessage("Cannot encode samples[1]: JSON has no NaN");
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    assertThatThrownBy(() -> Codecs.any().encode(cycle))
        .hasMessageContaining("[0][0]")
        .hasMessageContaining("contains itself");
  }

  @Test
  void aFieldIsJudgedAsTheSameValueIsAlone() {
    record Fields(BigDecimal decimal, long whole, String text) {}
    Codec<BigDecimal> decimals = Codecs.decimal().exclusiveMin(0.5).max(3);
    Codec<Long> wholes = Codecs.longInteger().min(0.5).exclusiveMax(3);
    Codec<String> texts = Codecs.string().minLength(2).maxLength(2);
    Codec<Fields> fields =
        Codecs.record(Fields.class)
            .field(Fields::decimal, decimals)
            .field(Fields::whole, wholes)
            .field(Fields::text, texts);
    for (String json :
        List.of(
            "0", "0.5", "0.50001", "1", "1.0", "2.99", "3", "3.0", "3.01", "-1.5", "1.5e1", "15e-1",
            "'a'", "'ab'", "'😀'", "'😀😀'", "'a😀'", "'abc'")) {
      List<String> refused =
          fields
              .decode(json("{'decimal':%s,'whole':%1$s,'text':%1$s}".formatted(json)))
              .violations()
              .stream()
              .map(Violation::field)
              .toList();
      Map.of("decimal", decimals, "whole", wholes, "text", texts)
          .forEach(
              (name, alone) ->
                  assertThat(!refused.contains(name))
                      .as("%s %s", name, json)
                      .isEqualTo(alone.decode(json(json)).isValid()));
    }
  }
}
