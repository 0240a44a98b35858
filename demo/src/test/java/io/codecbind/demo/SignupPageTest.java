package io.codecbind.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.htmlunit.WebClient;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.HtmlButton;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

@SpringBootTest
@AutoConfigureMockMvc
class SignupPageTest {
  private static final List<String> FIELDS = List.of("name", "email", "age", "phone");

  @Autowired WebClient browser;

  private HtmlPage submit(String... values) throws IOException {
    HtmlPage page = browser.getPage("/signup");
    for (int i = 0; i < values.length; i++) {
      page.<HtmlInput>getHtmlElementById(FIELDS.get(i)).type(values[i]);
    }
    page.<HtmlSelect>getHtmlElementById("plan").setSelectedAttribute("PLUS", true);
    return page.<HtmlButton>querySelector("button").click();
  }

  private static List<String> values(HtmlPage page) {
    return Stream.concat(
            FIELDS.stream().map(id -> page.getElementById(id).getAttribute("value")),
            page.<HtmlSelect>getHtmlElementById("plan").getSelectedOptions().stream()
                .map(HtmlOption::getValueAttribute))
        .toList();
  }

  private static List<String> errors(HtmlPage page) {
    return page.querySelectorAll(".error").stream()
        .map(error -> ((DomElement) error).getId() + ": " + error.getTextContent())
        .toList();
  }

  @Test
  void startsBlank() throws IOException {
    HtmlPage page = browser.getPage("/signup");
    assertThat(values(page)).containsExactly("", "", "", "", "FREE");
    assertThat(errors(page)).isEmpty();
  }

  @Test
  void comesBackWithWhatWasTypedAndEachMessageBesideItsField() throws IOException {
    HtmlPage page = submit("<b>Test</b> {0}", "nobody", "old", "");
    assertThat(values(page)).containsExactly("<b>Test</b> {0}", "nobody", "old", "", "PLUS");
    assertThat(errors(page))
        .containsExactly(
            "email-error: Must be an email address", "age-error: Must be a whole number");
  }

  @Test
  void showsValueTypesAsTheirText() throws IOException {
    HtmlPage page = submit("Test", "young@example.com", "17", "1234567");
    assertThat(values(page)).containsExactly("Test", "young@example.com", "17", "1234567", "PLUS");
    assertThat(errors(page)).containsExactly("age-error: must be greater than or equal to 18");
  }

  @Test
  void signsUpOnce() throws IOException {
    assertThat(submit("Test", "page@example.com", "36").getElementById("welcome").getTextContent())
        .isEqualTo("Welcome, Test.");
    assertThat(errors(submit("Test", "page@example.com", "36")))
        .containsExactly("email-error: Must not be registered already");
  }
}
