package io.codecbind.test;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.test.internal.SchemaJudge;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Checks, on 1,000 generated values, that a codec decodes what it encodes to an equal value, and
 * that an independent validator accepts the JSON by the codec's schemas. A one-way field breaks the
 * first law by design.
 */
public final class CodecLaws {
  private static final int VALUES = 1000;

  private CodecLaws() {}

  /** Throws an {@link AssertionError} with the law, the seed and the JSON. */
  public static void check(Codec<?> codec) {
    check(Samples.of(codec));
  }

  /** Like {@link #check(Codec)}, with your seed and generators. */
  public static <T extends @Nullable Object> void check(Samples<T> samples) {
    Codec<T> codec = samples.codec;
    SchemaJudge input = new SchemaJudge(JsonSchemas.ofInput(codec, Dialect.DRAFT_2020_12));
    SchemaJudge output = new SchemaJudge(JsonSchemas.ofOutput(codec, Dialect.DRAFT_2020_12));
    for (String json : samples.validJson(VALUES)) {
      T value = decode(codec, json).value();
      String encoded = codec.encode(value);
      String broken =
          Stream.of(
                  roundTrip(codec, json, value, encoded),
                  accepts(output, "output", encoded),
                  accepts(input, "input", encoded))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      if (broken != null) {
        throw new AssertionError(
            String.format(
                "%s breaks a law: %s%n  seed: %d%n  decoded: %s%n  encoded: %s",
                codec, broken, samples.seed, json, encoded));
      }
    }
  }

  private static <T extends @Nullable Object> @Nullable String roundTrip(
      Codec<T> codec, String json, T value, String encoded) {
    Result<T> again = decode(codec, encoded);
    if (!again.isValid()) {
      return "it refuses what it encodes, with " + again.violations();
    }
    // A value that holds an array does not even equal its own twin, so only its JSON can be
    // compared.
    boolean comparable = Objects.equals(value, decode(codec, json).value());
    return (comparable
            ? Objects.equals(value, again.value())
            : encoded.equals(codec.encode(again.value())))
        ? null
        : "what it encodes decodes to another value";
  }

  private static <T extends @Nullable Object> Result<T> decode(Codec<T> codec, String json) {
    return CORE.skippingRules(() -> codec.decode(json));
  }

  private static @Nullable String accepts(SchemaJudge schema, String direction, String json) {
    List<?> errors = schema.errors(Codecs.of(JsonNode.class).decodeOrThrow(json));
    return errors.isEmpty()
        ? null
        : "its " + direction + " schema refuses what it encodes, with " + errors;
  }
}
