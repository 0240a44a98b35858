package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.StructCodec;
import io.codecbind.Violation;
import io.codecbind.patch.Patch;
import io.codecbind.types.Email;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** No way of composing codecs drops a rule. */
class RulesKeptTest {
  record Range(Integer a, Integer b) {}

  @Property(seed = "15", tries = 500)
  void aStructKeepsItsRulesThroughAnyOperations(@ForAll long seed) {
    Random random = new Random(seed);
    StructCodec codec =
        switch (random.nextInt(4)) {
          case 0 -> Codecs.record(Range.class).refine(range -> range.a > 0, "Positive").toStruct();
          case 1 ->
              Codecs.record(Range.class)
                  .crossValidate(
                      range -> range.a > 0 ? List.of() : List.of(Violation.at("a", "Positive")))
                  .toStruct();
          case 2 ->
              Codecs.struct(Range.class)
                  .otherKeys(Codecs.integer())
                  .refine(range -> range.get("a", Integer.class) > 0, "Positive");
          default ->
              Codecs.struct(Range.class)
                  .refine(range -> range.get("a", Integer.class) > 0, "Positive");
        };
    Map<String, Object> json = new HashMap<>(Map.of("b", 1));
    for (int step = 0; step < 4; step++) {
      String key = "k" + step;
      StructCodec other = Codecs.struct().extend(key, Codecs.integer());
      int operation = random.nextInt(7);
      codec =
          switch (operation) {
            case 0 -> codec.extend(key, Codecs.integer());
            case 1 -> codec.intersect(other);
            case 2 -> other.intersect(codec);
            case 3 -> codec.extend("a", Codecs.integer().max(9));
            case 4 -> codec.otherKeys(Codecs.integer());
            case 5 -> codec.strict();
            default -> codec.partial();
          };
      if (operation <= 2) {
        json.put(key, 1);
      } else if (operation == 6) {
        json.remove("b");
      }
    }

    json.put("a", 1);
    assertThat(codec.decodeValue(json).violations()).as("%s", codec).isEmpty();
    json.put("a", -1);
    assertThat(codec.decodeValue(json).violations())
        .as("%s", codec)
        .map(Violation::message)
        .containsExactly("Positive");
  }

  @Test
  void bothSidesOfAnIntersectionJudgeOtherKeys() {
    StructCodec low = Codecs.struct().otherKeys(Codecs.integer().min(0));

    Expect.faults(
        low.intersect(Codecs.struct().otherKeys(Codecs.integer().max(9))),
        "{'a':-1,'b':10}",
        "a TOO_SMALL",
        "b TOO_BIG");
    Expect.faults(
        low.intersect(Codecs.struct().extend("b", Codecs.integer())), "{'b':-1}", "b TOO_SMALL");
    Expect.faults(low.intersect(Codecs.struct().strict()), "{'a':1}", "a UNKNOWN_FIELD");
  }

  record Span(int from, int to) {}

  @Test
  void whatCannotKeepARuleIsRefused() {
    StructCodec ordered =
        Codecs.record(Span.class).refine(span -> span.from <= span.to, "Ordered").toStruct();

    Expect.mistake(ordered.extend("to", Codecs.string()), "needs to in its earlier type");
  }

  @Test
  void aPartialStructBreaksARuleOnlyIfNoMissingValueCouldMendIt() {
    StructCodec partial =
        Codecs.record(Span.class)
            .refine(span -> span.from > 0 && span.from < span.to, "Ordered")
            .toStruct()
            .partial();

    Expect.faults(partial, "{'from':-1}", "root INVALID_VALUE");
    Expect.faults(partial, "{'from':5}");
    Expect.faults(partial, "{'to':5}");
    Expect.faults(partial, "{}");
  }

  record Names(List<String> all) {}

  record Page<T>(List<T> all) {
    static final Codec<Page<?>> CODEC = erased(Codecs.record(Page.class).strict());
  }

  @SuppressWarnings("unchecked")
  private static <T> Codec<T> erased(Codec<?> codec) {
    return (Codec<T>) codec;
  }

  @Test
  void bindingHeedsTypeArguments() {
    Expect.mistake(
        Codecs.struct().extend("all", Codecs.list(Codecs.integer())).bind(Names.class),
        "Names.all is a List<String>");
    Expect.both(
        Codecs.struct().extend("all", Codecs.list(Codecs.string())).bind(Names.class),
        "{'all':['a']}",
        new Names(List.of("a")));
    Expect.faults(
        Codecbind.builder().build().bind(Codecs.of(new TypeReference<Page<Email>>() {})),
        "{'all':['a']}",
        "all[0] INVALID_EMAIL");
  }

  record Early(String name) {
    static final JsonMapper MAPPER = JsonMapper.builder().findAndAddModules().build();
    static final Patch<Early> NONE = Patch.of(Early.class);
    static final List<Early> SAMPLES =
        List.of(
            Codecs.of(Early.class).decodeOrThrow("{\"name\":\"a\"}"),
            MAPPER.readValue("{\"name\":\"a\"}", Early.class));
    static final Codec<Early> CODEC =
        Codecs.record(Early.class).field(Early::name, Codecs.string().maxLength(3));
  }

  @Test
  void aCodecCountsThoughItsTypeWasUsedBeforeItWasSet() {
    Early sample = Early.SAMPLES.get(0);

    Expect.faults(Codecs.of(Early.class), "{'name':'long'}", "name TOO_LONG");
    assertThatThrownBy(() -> Early.NONE.set(Early::name, "long").applyTo(sample))
        .hasMessageContaining("name TOO_LONG");
    assertThatThrownBy(() -> Early.MAPPER.readValue("{\"name\":\"long\"}", Early.class))
        .hasMessageContaining("name TOO_LONG");
  }
}
