package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.WithDefault;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PresenceTest {
  record Required(int count, String name) {}

  record Maybe(Optional<String> optional, @Nullable String nullable) {}

  record Defaults(
      @WithDefault("20") int limit,
      @WithDefault("say \"hi\"") String text,
      @WithDefault("[]") List<String> tags,
      @WithDefault("7") @Nullable Integer seven,
      @WithDefault("x") Optional<String> letter) {}

  record Declared(
      Optional<String> optional, @Nullable String nullable, Optional<String> nullish, int level) {
    static final Codec<Declared> CODEC =
        Codecs.record(Declared.class)
            .field(Declared::optional, Codecs.string().optional())
            .field(Declared::nullable, Codecs.string().nullable())
            .field(Declared::nullish, Codecs.string().nullish())
            .field(Declared::level, Codecs.integer().withDefault(3).max(5));
  }

  @SuppressWarnings({"ArrayRecordComponent", "NullablePrimitiveArray"}) // As users write them.
  record Buffers(@WithDefault("[1]") int[] numbers, @Nullable byte[] bytes) {}

  record Fallback(String name) {
    static final Codec<Fallback> CODEC =
        Codecs.record(Fallback.class)
            .field(
                Fallback::name,
                Codecs.string()
                    .optional()
                    .transform(
                        name -> name.orElse("anonymous"),
                        name -> Optional.of(name).filter(sent -> !sent.equals("anonymous"))));
  }

  @Test
  void aPlainFieldMayBeNeitherOmittedNorNull() {
    faults(Codecs.of(Required.class), "{}", "count REQUIRED", "name REQUIRED");
    faults(
        Codecs.of(Required.class), "{'count':null,'name':null}", "count REQUIRED", "name REQUIRED");
  }

  @Test
  void anEmptyOptionalIsLeftOutAndANullIsWritten() {
    both(Codecs.of(Maybe.class), "{'nullable':null}", new Maybe(Optional.empty(), null));
    assertThat(value(Codecs.of(Maybe.class), "{'optional':null}"))
        .isEqualTo(new Maybe(Optional.empty(), null));
  }

  @Test
  void defaultsFillOmittedFieldsButNotNulls() {
    Codec<Defaults> codec = Codecs.of(Defaults.class);
    assertThat(value(codec, "{}"))
        .isEqualTo(new Defaults(20, "say \"hi\"", List.of(), 7, Optional.of("x")));
    faults(codec, "{'limit':null}", "limit REQUIRED");
  }

  @Test
  void anEmptyValueThatWouldReadBackAsTheDefaultIsWrittenAsNull() {
    both(
        Codecs.of(Defaults.class),
        "{'limit':1,'text':'','tags':[],'seven':null,'letter':null}",
        new Defaults(1, "", List.of(), null, Optional.empty()));
  }

  @Test
  void anOverrideReplacesThePresenceRule() {
    both(
        Declared.CODEC,
        "{'nullable':null,'level':3}",
        new Declared(Optional.empty(), null, Optional.empty(), 3));
    faults(
        Declared.CODEC,
        "{'optional':null,'nullish':null,'level':6}",
        "optional INVALID_TYPE",
        "level TOO_BIG",
        "nullable REQUIRED");
  }

  @Test
  void aMutableDefaultIsNotSharedBetweenDecodings() {
    value(Codecs.of(Buffers.class), "{}").numbers()[0] = 99;
    Buffers next = value(Codecs.of(Buffers.class), "{'bytes':null}");
    assertThat(next.numbers()).containsExactly(1);
    assertThat(next.bytes()).isNull();
  }

  @Test
  void aTransformSeesTheValueOfAnOmittedField() {
    both(Fallback.CODEC, "{}", new Fallback("anonymous"));
  }

  @Test
  void anyJsonHoldsNullsButAFieldOfItIsStillRequired() {
    record Loose(Object value, JsonNode tree, Map<String, Object> extras) {}
    faults(
        Codecs.of(Loose.class),
        "{'value':null,'tree':null,'extras':{'a':null}}",
        "value REQUIRED",
        "tree REQUIRED");
  }
}
