package io.codecbind.blackbox;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.Violation;
import io.codecbind.types.Jwt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxErrorsTest {

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("{\"a\":[1,2,]}", 10, "a", "a comma has nothing after it", "Remove the comma"),
        arguments("{\"a\":1,}", 7, "root", "a comma has nothing after it", "Remove the comma"),
        arguments("{'a':1}", 2, "root", "single quotes", "double quotes"),
        arguments("{\"a\":“x”}", 6, "a", "curly quotes", "straight"),
        arguments("{a:1}", 2, "root", "a key has no quotes", "double quotes"),
        arguments("{\"a\":[{\"b\":x}]}", 12, "a[0].b", "text has no quotes", "double quotes"),
        arguments("{\"a\":1 // one\n}", 8, "a", "no comments", "Remove the comment"),
        arguments("{\"a\":\"x\ny\"}", 8, "a", "a line break", "\\n"),
        arguments("{\"a\":\"C:\\temp\\x\"}", 14, "a", "no valid escape", "C:\\\\temp"),
        arguments("[1,007]", 4, "[1]", "starts with a zero", "Remove the zero"),
        arguments("[.5]", 2, "[0]", "not well-formed", "0.5"),
        arguments("[NaN]", 2, "[0]", "no NaN", "finite"),
        arguments("[-Infinity]", 2, "[0]", "no NaN", "finite"),
        arguments("[True]", 2, "[0]", "another language", "lower case"),
        arguments("[None]", 2, "[0]", "another language", "null"),
        arguments("{\"é\":1 \"b\":2}", 8, "é", "a comma is missing", "commas"),
        arguments("{\"a\" 1}", 6, "root", "no colon", "colon"),
        arguments("{\"a\":}", 6, "a", "a value is missing", "null"),
        arguments("[1}", 3, "[0]", "does not match", "square bracket"),
        arguments("{\"a\":[\"x", 9, "a[0]", "ends too early", "cut off"),
        arguments("{\"a\":tr", 8, "a", "ends too early", "cut off"),
        arguments("name=Ann&age=3", 1, "root", "is a form", "Content-Type"),
        arguments("{} {}", 4, "root", "a second document", "array"),
        arguments("{};", 3, "root", "Unexpected content", "Remove"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void theCauseThePlaceAndTheFixAreNamed(
      String json, int column, String path, String cause, String fix) {
    for (Result<?> result :
        List.of(
            Codecs.any().decode(json),
            Codecs.struct().decode(json.getBytes(UTF_8)),
            Codecs.any().decode(json.getBytes(UTF_16)))) {
      Violation fault = Expect.faults(result, "root MALFORMED_JSON").get(0);
      assertThat(fault.params()).isEqualTo(Map.of("line", 1, "column", column, "path", path));
      assertThat(fault.message()).contains(cause);
      assertThat(fault.suggestion()).contains(fix);
    }
  }

  @Test
  void linesEndInAnyWay() {
    assertThat(Expect.fault(Codecs.any(), "[\r\n1,\n2,\r x]", "root MALFORMED_JSON").params())
        .containsEntry("line", 4)
        .containsEntry("column", 2);
  }

  @Test
  void aCompressedBodyIsRecognised() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write("{}".getBytes(UTF_8));
    }

    assertThat(
            Expect.faults(Codecs.any().decode(bytes.toByteArray()), "root MALFORMED_JSON")
                .get(0)
                .message())
        .contains("gzip");
  }

  @Test
  void thePathHoldsNoKeyThatMayBeASecret() {
    Codec<?> codec = Codecs.struct().extend("uses", Codecs.map(Jwt.CODEC, Codecs.integer()));

    assertThat(
            Expect.fault(codec, "{'uses':{'marker.abcd.efgh':01}}", "root MALFORMED_JSON").params())
        .containsEntry("path", "uses.***");
  }

  @Test
  void anEnumOffersTheNearMatchUnlessItIsSecret() {
    Codec<String> delivery = Codecs.enumeration("STANDARD", "EXPRESS");

    assertThat(Expect.fault(delivery, "'expres'", "root INVALID_ENUM").suggestion())
        .isEqualTo("Did you mean EXPRESS?");
    assertThat(Expect.fault(delivery, "'pigeon'", "root INVALID_ENUM").suggestion()).isNull();
    assertThat(
            Expect.fault(
                    Codecs.struct().extend("secret", delivery),
                    "{'secret':'expres'}",
                    "secret INVALID_ENUM")
                .suggestion())
        .isNull();
  }
}
