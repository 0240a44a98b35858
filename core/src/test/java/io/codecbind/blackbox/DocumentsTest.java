package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.Violation;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  private static final Codec<Map<String, String>> TEXTS = Codecs.map(Codecs.string());
  private static final String DOCUMENT = json("{'name':'Zoë 😀'}");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE"})
  void unicodeIsRecognisedWithOrWithoutAByteOrderMark(Charset charset) {
    for (String text : List.of(DOCUMENT, "\uFEFF" + DOCUMENT)) {
      assertThat(TEXTS.decodeOrThrow(text.getBytes(charset)))
          .containsExactly(Map.entry("name", "Zoë 😀"));
      assertThat(TEXTS.decodeOrThrow(new ByteArrayInputStream(text.getBytes(charset))))
          .isEqualTo(TEXTS.decodeOrThrow(text));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ë",
        "\u00c0\u00af",
        "\u00ed\u00a0\u0080",
        "\u00f4\u0090\u0080\u0080",
        "\u00e2\u0082"
      })
  void bytesThatAreNotUtf8AreNamedAsTheCause(String bytes) {
    Violation fault =
        faults(
                TEXTS.decode(json("{\n'a':'" + bytes + "'}").getBytes(ISO_8859_1)),
                "root MALFORMED_JSON")
            .get(0);
    assertThat(fault.message()).isEqualTo("The text is not valid UTF-8 at line 2, column 6");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'a':1,'b':marker}",
        "{'a':1",
        "{'a':'marker",
        "{'a':1,}",
        "{} marker",
        "{}{}",
        "{'a':1]",
        "/**/{}",
        "{'a':01}",
        "{'a':NaN}",
        "{'a':'\n'}",
        "{'a':'\\marker'}",
        "{'a'",
        "[1,",
        "-"
      })
  void malformedJsonIsOneFaultThatQuotesNothing(String json) {
    for (Result<?> result :
        List.of(TEXTS.decode(json(json)), TEXTS.decode(json(json).getBytes(UTF_8)))) {
      Violation fault = faults(result, "root MALFORMED_JSON").get(0);
      assertThat(fault.params()).containsKeys("line", "column");
      assertThat(fault.message()).doesNotContain("marker");
    }
  }

  @Test
  void noDocumentIsAMissingValue() {
    faults(TEXTS, " \n", "root REQUIRED");
    faults(TEXTS.decode(new byte[0]), "root REQUIRED");
    assertThat(value(TEXTS.optional(), "")).isEmpty();
  }
}
