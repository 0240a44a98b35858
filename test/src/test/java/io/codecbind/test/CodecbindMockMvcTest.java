package io.codecbind.test;

import static io.codecbind.test.CodecbindMockMvc.codecbind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.codecbind.Dto;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Min;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class CodecbindMockMvcTest {
  @Dto
  record Contact(Email email, Optional<Port> port) {}

  @RestController
  static class Contacts {
    @PostMapping("/contacts")
    Contact create(@RequestParam @Min(1) int page, @RequestBody Contact contact) {
      return contact;
    }
  }

  private final MockMvcTester mvc =
      MockMvcTester.create(standaloneSetup(new Contacts()).apply(codecbind()).build());

  private MvcTestResult post(int page, String json) {
    return mvc.post()
        .uri("/contacts?page=" + page)
        .contentType(MediaType.APPLICATION_JSON)
        .content(json)
        .exchange();
  }

  @Test
  void oneLineAddsDecodingAndEncoding() {
    assertThat(post(1, "{\"email\":\"a@b.co\",\"port\":null}"))
        .hasBodyTextEqualTo("{\"email\":\"a@b.co\"}");
  }

  @Test
  void andTheErrorResponse() {
    assertThat(post(0, "{\"port\":-1}"))
        .hasStatus(400)
        .bodyJson()
        .extractingPath("$.errors[*].code")
        .asArray()
        .containsExactly("TOO_SMALL", "INVALID_PORT", "REQUIRED");
  }

  @Test
  void takesTheSwitchesOfAnExistingApplication() {
    MockMvcTester switched =
        MockMvcTester.create(
            standaloneSetup(new Contacts())
                .apply(
                    codecbind("codecbind.required=constrained", "codecbind.errors.format=spring"))
                .build());
    Function<String, MvcTestResult> send =
        json ->
            switched
                .post()
                .uri("/contacts?page=1")
                .contentType(MediaType.APPLICATION_JSON)
                .content(json)
                .exchange();
    assertThat(send.apply("{}")).hasStatusOk();
    assertThat(send.apply("{\"email\":\"x\"}").getMvcResult().getResolvedException())
        .isInstanceOf(MethodArgumentNotValidException.class);
  }

  @Test
  void namesAMisspeltProperty() {
    assertThatThrownBy(() -> codecbind("codecbind.requires=constrained"))
        .hasStackTraceContaining("codecbind.requires");
  }
}
