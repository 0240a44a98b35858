package io.codecbind.spring.slice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class WebMvcSliceTest {
  @org.springframework.beans.factory.annotation.Autowired MockMvcTester mvc;
  @org.springframework.beans.factory.annotation.Autowired ApplicationContext context;

  @Test
  void aPlainSliceHasCodecbindAndTheCodecBeansAndNoOthers() {
    assertThat(
            mvc.post()
                .uri("/prices")
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"currency\":\"euro\",\"locale\":\"de\"}"))
        .hasStatus(400)
        .bodyJson()
        .extractingPath("$.errors[*].field")
        .asArray()
        .containsExactly("currency");
    assertThat(context.containsBean("unrelatedClock")).isFalse();
  }
}
