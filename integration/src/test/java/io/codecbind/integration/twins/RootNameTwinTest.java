package io.codecbind.integration.twins;

import static io.codecbind.integration.twins.JacksonTwinTest.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.integration.twins.JacksonTwinTest.Handlers;
import java.util.List;
import org.junit.jupiter.api.Test;

class RootNameTwinTest {
  @Test
  void aRootNameIsUnwrapped() {
    try (Twins wrapping =
        Twins.start(
            List.of(Handlers.class), "spring.jackson.deserialization.unwrap-root-value=true")) {
      wrapping.agree(post("/note", "{'Note':{'rank':1,'text':'a'}}"), "200 Note[rank=1, text=a]");
      wrapping
          .marked()
          .post("/note", "{'Other':{'rank':1}}")
          .fails(400, "body:Other UNKNOWN_FIELD", "body:Note REQUIRED");
      wrapping.marked().post("/note", "{'Note':{'rank':0}}").fails(400, "body:Note.rank TOO_SMALL");
      assertThat(wrapping.marked().post("/note", "{'rank':1}").response().body())
          .isEqualTo("Note[rank=1, text=null]");
    }
  }
}
