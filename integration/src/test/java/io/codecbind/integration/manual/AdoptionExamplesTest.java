package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.test.CodecbindMockMvc;
import io.codecbind.types.Email;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.view.InternalResourceViewResolver;
import tools.jackson.databind.json.JsonMapper;

/** The examples of the first step of adoption, and of the page on forms. */
class AdoptionExamplesTest {
  @Dto
  record Signup(Email email) {}

  @Controller
  static class Pages {
    @GetMapping("/signup")
    String show(@ModelAttribute(binding = false) Signup signup) {
      return "signup";
    }

    @PostMapping("/signup")
    String submit(Signup signup, BindingResult result) {
      return result.hasErrors() ? "signup" : "redirect:/welcome";
    }
  }

  @Test
  void theGuideShowsTheRealAnswer() throws IOException {
    Matcher example =
        Pattern.compile("the age in `(.*?)`.*?```json\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/migration.md")));
    assertThat(example.find()).isTrue();
    try (Web web =
        Web.start(Web.application(ValidMigration.Before.class), "codecbind.errors.unify=true")) {
      assertThat(web.post("/before/users", example.group(1)).json().get("errors"))
          .isEqualTo(JsonMapper.shared().readTree(example.group(2)));
    }
  }

  @Test
  void aFormComesBackUntilItIsValid() {
    MockMvcTester mvc =
        MockMvcTester.create(
            standaloneSetup(new Pages())
                .setViewResolvers(new InternalResourceViewResolver("/pages/", ""))
                .apply(CodecbindMockMvc.codecbind())
                .build());
    assertThat(mvc.get().uri("/signup"))
        .model()
        .doesNotHaveErrors()
        .containsEntry("signup", new Signup(null));
    assertThat(mvc.post().uri("/signup").formField("email", "x"))
        .model()
        .extractingBindingResult("signup")
        .hasOnlyFieldErrors("email");
    assertThat(mvc.post().uri("/signup").formField("email", "a@b.co")).hasRedirectedUrl("/welcome");
  }
}
