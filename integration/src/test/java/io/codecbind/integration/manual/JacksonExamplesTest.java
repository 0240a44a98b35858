package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import jakarta.validation.constraints.Min;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

class JacksonExamplesTest {
  record Place(String city) {}

  interface Staff {}

  @Dto
  record Shop(String name, @JsonUnwrapped Place place, @JsonView(Staff.class) int turnover) {}

  record Money(int cents) {}

  static final class MoneyReader extends ValueDeserializer<Money> {
    @Override
    public Money deserialize(JsonParser in, DeserializationContext context) {
      return new Money(Integer.parseInt(in.getString()));
    }
  }

  @Dto
  record Bill(@JsonDeserialize(using = MoneyReader.class) Money total, @Min(1) int copies) {}

  @Test
  void annotationsApply() {
    JsonMapper mapper =
        JsonMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();
    Shop shop = new Shop("a", new Place("b"), 5);
    assertThat(mapper.writeValueAsString(shop))
        .isEqualTo("{\"name\":\"a\",\"city\":\"b\",\"turnover\":5}");
    assertThat(mapper.writerWithView(Staff.class).writeValueAsString(shop))
        .isEqualTo("{\"turnover\":5}");
  }

  @Test
  void aBridgedValuesSiblingsAreStillChecked() {
    assertThat(Codecs.of(Bill.class).decode("{\"total\":\"x\",\"copies\":0}").violations())
        .map(fault -> fault.field() + " " + fault.code())
        .containsExactly("total INVALID_VALUE", "copies TOO_SMALL");
  }
}
