package io.codecbind.blackbox.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codecs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.time.Year;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON that commit bc878b5 wrote, which is format version 1, still gives the value that it was
 * written from.
 */
class StoredTest {
  private static String stored() throws IOException {
    return Files.readString(Path.of("src/test/resources/stored/format-1.json"));
  }

  interface Renaming {
    @JsonProperty("zip")
    int zipCode();
  }

  @Test
  void underDefaultSettings() throws IOException {
    assertThat(Codecs.of(Stored.class).decodeOrThrow(stored())).isEqualTo(Stored.value());
  }

  /**
   * That release wrote the same under all of these. It followed only a naming strategy and the
   * inclusion of nulls.
   */
  @Test
  void underSettingsThatNowChangeWhatIsWritten() throws IOException {
    Map<String, UnaryOperator<JsonMapper.Builder>> settings = Mappers.settings();
    settings.remove("snake case");
    settings.put(
        "renaming mix-in", builder -> builder.addMixIn(Stored.Place.class, Renaming.class));
    String json = stored();
    settings.forEach(
        (name, setting) ->
            assertThat(Mappers.of(setting).codecbind().codec(Stored.class).decodeOrThrow(json))
                .as(name)
                .isEqualTo(Stored.value()));
  }

  @Test
  @SuppressWarnings("ArrayRecordComponent") // It is the array that differs.
  void whatWasWrittenOtherwiseThanJacksonDoesStillIs() {
    record Differing(Year year, Month month, char[] letters) {}
    Differing value = new Differing(Year.of(2030), Month.MAY, new char[] {'a', 'b'});
    Json.written(
        Codecs.of(Differing.class).encode(value),
        "{'year':'2030','month':'MAY','letters':['a','b']}");
    Json.written(
        JsonMapper.shared().writeValueAsString(value), "{'year':2030,'month':5,'letters':'ab'}");
    assertThat(Codecs.any().decodeOrThrow("1.10")).isEqualTo(new BigDecimal("1.10"));
    assertThat(JsonMapper.shared().readValue("1.10", Object.class)).isEqualTo(1.1);
    assertThat(Path.of("../docs/migration.md"))
        .content()
        .contains("| `Year` |", "| `Month` |", "| `char[]` |", "| a decimal in `Object` |");
  }
}
