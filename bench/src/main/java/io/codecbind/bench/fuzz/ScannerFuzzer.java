package io.codecbind.bench.fuzz;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.Violation;
import io.codecbind.bench.Crowd;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** Any bytes give the same value or the same faults from the scanner as from Jackson's parser. */
public final class ScannerFuzzer {
  private static final List<String> MALFORMED = List.of("root MALFORMED_JSON");
  private static final List<Codec<?>> CODECS =
      List.of(
          Crowd.Everything.CODEC,
          Codecs.any(),
          Codecs.struct(),
          Codecs.list(Codecs.number()),
          Codecs.of(Crowd.Payment.class));

  private ScannerFuzzer() {}

  /** Seeds the corpus with a valid document of each kind. */
  public static void fuzzerInitialize() throws IOException {
    List<String> samples =
        List.of(
            Crowd.SAMPLE, "[1.5,-0.25,1e3]", "{\"iban\":\"\\u00e9\\n青😀\",\n  \"kind\":\"bank\"}");
    for (int i = 0; i < samples.size(); i++) {
      Files.writeString(
          java.nio.file.Path.of("target/corpus/Scanner/sample" + i + ".json"), samples.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Outcome decoded = CORE.text(input, null);
    // The byte-order mark of UTF-8 is gone by now, and that of another charset is not.
    boolean marked = input.length > 0 && input[0] == (byte) 0xEF;
    String text =
        decoded.failed()
            ? "invalid"
            : String.valueOf(decoded.value()).replaceFirst(marked ? "^" : "^\uFEFF", "");

    for (Codec<?> codec : CODECS) {
      Result<?> result = codec.decode(input);
      List<?> expected =
          byJackson(
              codec,
              factory -> factory.createParser(ObjectReadContext.empty(), text.getBytes(UTF_8)));
      // Past the limit on errors, the two stop reading within one token of each other.
      Laws.require(
          verdict(result).equals(expected)
              || ((result.truncated() || expected.size() == 100)
                  && (expected.equals(MALFORMED) || verdict(result).equals(MALFORMED))),
          List.of(verdict(result), expected));
    }
  }

  private static final JsonFactory JACKSON =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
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
