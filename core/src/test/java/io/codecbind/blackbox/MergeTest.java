package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.patch.Merge;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MergeTest {
  record Font(String family, @Nullable Integer size) {}

  @Dto
  record Theme(
      Email owner,
      Optional<String> title,
      Font font,
      @Size(max = 3) List<String> plugins,
      Set<Integer> flags,
      Map<String, Font> parts) {}

  private static final Codec<Theme> THEMES = Codecs.of(Theme.class);
  private final Theme first =
      value(
          THEMES,
          "{'owner':'a@x.org','title':'A','font':{'family':'a','size':1},'plugins':['a'],'flags':[1,2],'parts':{'x':{'family':'a'},'y':{'family':'a'}}}");
  private final Theme last =
      value(
          THEMES,
          "{'owner':'b@x.org','font':{'family':'b'},'plugins':['a','b'],'flags':[2,3],'parts':{'y':{'family':'b','size':2}}}");

  @Test
  void theLastWins() {
    assertThat(Merge.lastWins(THEMES, first, last).value())
        .isEqualTo(
            value(
                THEMES,
                "{'owner':'b@x.org','title':'A','font':{'family':'b','size':1},'plugins':['a','a','b'],'flags':[1,2,3],'parts':{'x':{'family':'a'},'y':{'family':'b','size':2}}}"));
  }

  @Test
  void theFirstWins() {
    assertThat(Merge.firstWins(THEMES, first, last).value())
        .isEqualTo(
            value(
                THEMES,
                "{'owner':'a@x.org','title':'A','font':{'family':'a','size':1},'plugins':['a','a','b'],'flags':[1,2,3],'parts':{'x':{'family':'a'},'y':{'family':'a','size':2}}}"));
  }

  @Test
  void theResultIsValidated() {
    faults(Merge.lastWins(THEMES, last, last), "plugins TOO_LONG");
  }

  @Dto
  public static class Settings {
    public @Nullable String theme;
    public List<String> paths = new ArrayList<>();
  }

  @Test
  void classesAreMergedIntoANewInstance() {
    Codec<Settings> codec = Codecs.of(Settings.class);
    Settings base = value(codec, "{'theme':'dark','paths':['a']}");
    assertThat(codec.encode(Merge.lastWins(codec, base, value(codec, "{'paths':['b']}")).value()))
        .isEqualTo(Expect.json("{'theme':'dark','paths':['a','b']}"));
    assertThat(base.paths).containsExactly("a");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  sealed interface Fill {
    record Plain(List<String> colours) implements Fill {}

    record Image(String url) implements Fill {}
  }

  @Test
  void onlyEqualVariantsAreMerged() {
    Codec<Fill> codec = Codecs.of(Fill.class);
    Fill red = new Fill.Plain(List.of("red"));
    assertThat(Merge.lastWins(codec, red, red).value())
        .isEqualTo(new Fill.Plain(List.of("red", "red")));
    assertThat(Merge.lastWins(codec, red, new Fill.Image("a")).value())
        .isEqualTo(new Fill.Image("a"));
  }
}
