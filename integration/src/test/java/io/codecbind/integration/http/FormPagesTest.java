package io.codecbind.integration.http;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Thymeleaf shows a form again, for a record and for a class, with default settings. */
class FormPagesTest {
  private static final String FAULTY =
      "email=a%40b.co&nights=many&home.city=Ulm&home.zip=x&pin=marker&breakfast=true&_breakfast=on&extras=POOL&_extras=on";

  private static Web web;

  public enum Extra {
    SAUNA,
    POOL
  }

  public record Home(@NotBlank String city, int zip) {}

  @Dto
  public record Booking(
      Email email,
      @Min(1) int nights,
      Home home,
      Optional<Integer> pin,
      boolean breakfast,
      List<Extra> extras) {}

  @Dto
  public static class Bean {
    private Email email;

    @Min(1)
    private int nights = 1;

    private Home home = new Home("Rom", 1);
    private @Nullable Integer pin;
    private boolean breakfast;
    private List<Extra> extras = new ArrayList<>();

    public Email getEmail() {
      return email;
    }

    public void setEmail(Email email) {
      this.email = email;
    }

    public int getNights() {
      return nights;
    }

    public void setNights(int nights) {
      this.nights = nights;
    }

    public Home getHome() {
      return home;
    }

    public void setHome(Home home) {
      this.home = home;
    }

    public Integer getPin() {
      return pin;
    }

    public void setPin(Integer pin) {
      this.pin = pin;
    }

    public boolean isBreakfast() {
      return breakfast;
    }

    public void setBreakfast(boolean breakfast) {
      this.breakfast = breakfast;
    }

    public List<Extra> getExtras() {
      return extras;
    }

    public void setExtras(List<Extra> extras) {
      this.extras = extras;
    }
  }

  @Dto(required = Dto.Required.CONSTRAINED)
  public static class Older extends Bean {
    @Override
    @NotNull
    public Email getEmail() {
      return super.getEmail();
    }
  }

  @Controller
  static class Pages {
    @PostMapping("/record")
    String record(Booking booking, BindingResult result) {
      return "booking";
    }

    @PostMapping("/class")
    String bean(@ModelAttribute("booking") Bean booking, BindingResult result) {
      return "booking";
    }

    @PostMapping("/rejecting")
    String rejecting(Booking booking, BindingResult result) {
      result.rejectValue("email", "taken", "Is taken");
      return "booking";
    }

    @GetMapping("/older")
    String blank(@ModelAttribute("booking") Older booking) {
      return "booking";
    }

    @GetMapping("/older/data")
    @ResponseBody
    String data(Older booking) {
      return "called";
    }
  }

  @BeforeAll
  static void start() {
    web = Web.start(Web.application(Pages.class));
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  /** The texts, the checked boxes and the messages of a page, in order. */
  private static List<String> shown(Web.Reply reply) {
    reply.hasStatus(200);
    return Pattern.compile(
            "type=\"text\"[^>]* name=\"(.*?)\" value=\"(.*?)\"|<i>(.*?)</i>|id=\"(\\w+)\"[^>]*checked")
        .matcher(reply.response().body())
        .results()
        .map(
            found ->
                found.group(1) != null
                    ? found.group(1) + "=" + found.group(2)
                    : requireNonNullElse(found.group(3), found.group(4)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/record", "/class"})
  void showsWhatWasTypedButNoSecret(String path) {
    String wrong = "Is not a valid integer";
    assertThat(shown(web.call("POST", path).form(FAULTY)))
        .containsExactly(
            "email=a@b.co",
            "nights=many",
            wrong,
            "home.city=Ulm",
            "home.zip=x",
            wrong,
            "pin=",
            wrong,
            "breakfast1",
            "extras2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/record", "/class"})
  void showsConstraintsInTheRequestsLanguage(String path) {
    assertThat(
            shown(
                web.call("POST", path)
                    .with("Accept-Language", "de")
                    .form(
                        "email=a%40b.co&nights=0&home.city=&home.zip=1&pin=&_breakfast=on&_extras=on")))
        .containsExactly(
            "email=a@b.co",
            "nights=0",
            "muss größer-gleich 1 sein",
            "home.city=",
            "darf nicht leer sein",
            "home.zip=1",
            "pin=");
  }

  @Test
  void aHandlerCanRejectAFieldOfARecordThatWasNotBuilt() {
    assertThat(shown(web.call("POST", "/rejecting").form(FAULTY)))
        .startsWith("email=a@b.co", "Is taken");
  }

  @Test
  void aBlankFormIsNoFaultWhereOnlyConstrainedFieldsAreRequired() {
    assertThat(shown(web.get("/older"))).startsWith("email=", "nights=1");
    assertThat(shown(web.get("/older?nights=2"))).startsWith("email=", "nights=2");
    web.get("/older?nights=0").fails(400, "query:nights TOO_SMALL");
    web.get("/older/data").fails(400, "query:email REQUIRED");
  }
}
