package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Result;
import io.codecbind.Violation;
import java.util.List;

/** Assertions on codecs. JSON is written with single quotes, to keep the tests readable. */
final class Expect {
  private Expect() {}

  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  static <T> T value(Codec<T> codec, String json) {
    Result<T> result = codec.decode(json(json));
    assertThat(result.violations()).isEmpty();
    return result.value();
  }

  /** Asserts both directions against a literal. */
  static <T> void both(Codec<T> codec, String json, T value) {
    assertThat(value(codec, json)).isEqualTo(value);
    assertThat(codec.encode(value)).isEqualTo(json(json));
  }

  /** Asserts exactly these faults, in order, each as "field CODE". */
  static List<Violation> faults(Codec<?> codec, String json, String... expected) {
    return faults(codec.decode(json(json)), expected);
  }

  static List<Violation> faults(Result<?> result, String... expected) {
    assertThat(result.violations())
        .map(violation -> violation.field() + " " + violation.code())
        .containsExactly(expected);
    return result.violations();
  }

  static Violation fault(Codec<?> codec, String json, String expected) {
    return faults(codec, json, expected).get(0);
  }

  static void mistake(Codec<?> codec, String... fragments) {
    assertThatThrownBy(() -> codec.decode("{}"))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContainingAll(fragments);
  }

  static void mistake(Class<?> type, String... fragments) {
    mistake(Codecs.of(type), fragments);
  }
}
