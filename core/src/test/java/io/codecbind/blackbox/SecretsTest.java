package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.Result;
import io.codecbind.Sensitive;
import io.codecbind.Struct;
import io.codecbind.immutable.Maps;
import io.codecbind.patch.Patch;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.types.Jwt;
import jakarta.validation.constraints.Size;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A marker that is planted in a sensitive place shows nowhere. */
class SecretsTest {
  private static final String MARKER = "marker";

  record Vault(@Sensitive @Size(max = 3) String code, @Sensitive Map<String, Integer> byCode) {}

  private static Codec<JsonNode> imported(String schema) {
    return JsonSchemas.toCodec(JsonMapper.shared().readTree(Expect.json(schema)));
  }

  private static Composed.Placed placed(Codec<?> codec, String json) {
    return new Composed.Placed(codec, Expect.json(json));
  }

  private static final List<Composed.Placed> INVALID =
      List.of(
          placed(Codecs.of(Vault.class), "{'code':'marker','byCode':{'marker':'marker'}}"),
          placed(Codecs.map(Jwt.CODEC, Codecs.integer()), "{'marker':1,'marker.abcd.efgh':'x'}"),
          placed(
              Patch.codec(Codecs.map(Jwt.CODEC, Codecs.integer())),
              "{'marker':1,'marker.abcd.efgh':'x'}"),
          placed(Codecs.struct().extend("password", Codecs.integer()), "{'password':'marker'}"),
          placed(
              Codecs.struct(Vault.class).extend("code", Codecs.integer()).pick("code"),
              "{'code':'marker'}"),
          placed(imported("{'format':'password','minLength':8}"), "'marker'"),
          placed(
              imported("{'type':'integer','$ref':'#/$defs/P','$defs':{'P':{'format':'password'}}}"),
              "'marker'"),
          placed(
              imported(
                  "{'allOf':[{'properties':{'a':{'minLength':8}}},{'properties':{'a':{'format':'password'}}}]}"),
              "{'a':'marker'}"),
          placed(imported("{'properties':{'apiKey':{'minLength':8}}}"), "{'apiKey':'marker'}"));

  private static final List<Composed.Placed> VALID =
      List.of(
          placed(Codecs.struct().extend("password", Codecs.string()), "{'password':'marker'}"),
          placed(
              Codecs.struct(Vault.class).pick("byCode").renameKey("byCode", "a"),
              "{'byCode':{'marker':1}}"),
          placed(Codecs.struct().extend("a", Codecs.any()), "{'a':[{'token':'marker'}]}"),
          placed(Codecs.struct().otherKeys(Codecs.string()), "{'secret':'marker'}"),
          placed(Patch.codec(Codecs.of(Vault.class)), "{'byCode':{'marker':1}}"));

  @Property(seed = "15", tries = 400)
  void noFaultShowsIt(@ForAll long seed) {
    Random random = new Random(seed);
    Composed.Placed placed =
        INVALID.get(random.nextInt(INVALID.size())).inside(random, random.nextInt(4));

    Result<Object> result = placed.codec().decode(placed.json());

    assertThat(result.violations()).isNotEmpty();
    assertThat(
            JsonMapper.shared().writeValueAsString(result.violations())
                + result
                + printed(catchThrowable(result::value)))
        .as("%s", placed.codec())
        .doesNotContain(MARKER);
  }

  @Property(seed = "16", tries = 400)
  void noValuePrintsIt(@ForAll long seed) {
    Random random = new Random(seed);
    Composed.Placed placed =
        VALID.get(random.nextInt(VALID.size())).inside(random, random.nextInt(4));

    assertThat(placed.codec().decodeOrThrow(placed.json()).toString())
        .as("%s", placed.codec())
        .doesNotContain(MARKER);
  }

  @Test
  void aChangedStructStillMasksIt() {
    Struct struct =
        Expect.value(Codecs.struct(Vault.class).pick("byCode"), "{'byCode':{'marker':1}}");

    assertThat(Maps.set(struct, "n", 1)).hasToString("{byCode=***, n=1}");
  }

  @Dto
  record Login(String password) {}

  @Test
  void aMappersSyntaxErrorDoesNotQuoteIt() {
    JsonMapper mapper =
        JsonMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();

    Throwable failure =
        catchThrowable(() -> mapper.readValue("{\"password\":marker}", Login.class));

    assertThat(failure).isInstanceOf(StreamReadException.class);
    assertThat(printed(failure)).contains("Malformed JSON").doesNotContain(MARKER);
  }

  private static String printed(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
