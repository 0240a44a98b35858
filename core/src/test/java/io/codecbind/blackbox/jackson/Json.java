package io.codecbind.blackbox.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Violation;
import java.util.List;

/** Assertions on JSON that is written with single quotes. */
final class Json {
  private Json() {}

  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  static <T> T value(Codec<T> codec, String json) {
    return codec.decodeOrThrow(json(json));
  }

  static void written(String actual, String expected) {
    assertThat(actual).isEqualTo(json(expected));
  }

  /** Asserts exactly these faults, in order, each as "field CODE". */
  static List<Violation> faults(Codec<?> codec, String json, String... expected) {
    List<Violation> found = codec.decode(json(json)).violations();
    assertThat(found)
        .map(violation -> violation.field() + " " + violation.code())
        .containsExactly(expected);
    return found;
  }
}
