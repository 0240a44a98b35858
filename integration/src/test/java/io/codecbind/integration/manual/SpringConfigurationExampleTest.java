package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.codecbind.Dto;
import io.codecbind.test.CodecbindMockMvc;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

class SpringConfigurationExampleTest {
  @Dto
  public static class Account {
    public String name;
    private String role = "USER";

    public String getRole() {
      return role;
    }
  }

  @RestController
  static class Accounts {
    @InitBinder("account")
    void onlyTheName(WebDataBinder binder) {
      binder.setAllowedFields("name");
    }

    @PostMapping("/accounts")
    String save(@ModelAttribute Account account) {
      return account.getRole();
    }
  }

  @Test
  void theRoleIsNotBound() {
    MockMvcTester mvc =
        MockMvcTester.create(
            standaloneSetup(new Accounts()).apply(CodecbindMockMvc.codecbind()).build());
    assertThat(mvc.post().uri("/accounts").formField("name", "Ann").formField("role", "ADMIN"))
        .hasBodyTextEqualTo("USER");
  }
}
