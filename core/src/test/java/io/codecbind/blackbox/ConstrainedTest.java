package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** What is required where only constraints say so. */
class ConstrainedTest {
  private static final Codecbind CONSTRAINED =
      Codecbind.builder().required(Dto.Required.CONSTRAINED).build();

  record Part(String label) {}

  @Dto
  record Strict(String name, Part part) {}

  @Dto(required = Dto.Required.ALL)
  record Exact(String name) {}

  @Dto(required = Dto.Required.CONSTRAINED)
  record Loose(
      Long id,
      @NotBlank String name,
      @JsonProperty(required = true) String code,
      int count,
      Email email,
      Part part,
      Strict strict,
      List<String> tags,
      List<@NotNull String> names,
      SortedSet<String> sorted) {}

  @Dto
  static class Bean {
    public String name;
    public boolean active;
    public int size = 5;
    @NotNull public Integer rank = 0;

    @Min(1)
    public Integer floor = 0;

    @Min(1)
    public int weight;

    @Size(min = 1)
    public List<String> tags = new ArrayList<>();
  }

  @Dto
  record Counted(int count, String name) {}

  @Test
  void aTypesChoiceRequiresWhatSomethingDemands() {
    faults(Codecs.of(Loose.class), "{}", "name REQUIRED", "code REQUIRED", "count REQUIRED");
    assertThat(JsonSchemas.ofInput(Codecs.of(Loose.class), Dialect.DRAFT_07).toString())
        .contains("\"required\":[\"name\",\"code\",\"count\"]");
  }

  @Test
  void itCoversElementsAndUnmarkedTypesButNoMarkedOne() {
    faults(
        Codecs.of(Loose.class),
        "{'name':'a','code':'b','count':1,'id':null,'email':null,'part':{},'strict':{'part':{}},'tags':[null],'names':[null],'sorted':[null]}",
        "strict.part.label REQUIRED",
        "strict.name REQUIRED",
        "names[0] REQUIRED",
        "sorted[0] REQUIRED");
  }

  @Test
  void theSettingCoversTypesThatDoNotChoose() {
    assertThat(CONSTRAINED.codec(Strict.class).decodeOrThrow("{}"))
        .isEqualTo(new Strict(null, null));
    faults(CONSTRAINED.codec(Exact.class), "{}", "name REQUIRED");
    faults(CONSTRAINED.codec(Strict.class), "null", "root REQUIRED");
  }

  @Test
  void aClassKeepsItsInitialValuesUnlessTheyBreakAConstraint() {
    faults(
        CONSTRAINED.codec(Bean.class),
        "{'active':null}",
        "active REQUIRED",
        "floor REQUIRED",
        "weight REQUIRED",
        "tags REQUIRED");
    Bean bean =
        CONSTRAINED.codec(Bean.class).decodeOrThrow("{\"floor\":1,\"weight\":1,\"tags\":[\"a\"]}");
    assertThat(Arrays.asList(bean.name, bean.active, bean.size, bean.rank))
        .containsExactly(null, false, 5, 0);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "FAIL_ON_NULL_FOR_PRIMITIVES",
        "FAIL_ON_MISSING_CREATOR_PROPERTIES",
        "FAIL_ON_NULL_CREATOR_PROPERTIES"
      })
  void aConstructorGoesWithoutWhatTheMapperLetsIt(DeserializationFeature feature) {
    JsonMapper mapper =
        JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .enable(feature)
            .build();
    Codec<Counted> codec =
        Codecbind.builder()
            .mapper(mapper)
            .required(Dto.Required.CONSTRAINED)
            .build()
            .codec(Counted.class);
    for (String json :
        List.of(
            "{}",
            "{\"count\":1}",
            "{\"name\":\"a\"}",
            "{\"count\":null,\"name\":\"a\"}",
            "{\"count\":1,\"name\":null}")) {
      assertThat(codec.decode(json).isValid())
          .as(json)
          .isEqualTo(catchThrowable(() -> mapper.readValue(json, Counted.class)) == null);
    }
  }
}
