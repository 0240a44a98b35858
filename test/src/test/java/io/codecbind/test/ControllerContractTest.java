package io.codecbind.test;

import static io.codecbind.test.CodecbindMockMvc.codecbind;
import static io.codecbind.test.CodecbindMockMvc.onlyViolation;
import static io.codecbind.test.CodecbindMockMvc.violation;
import static io.codecbind.test.ViolationsAssert.assertThatViolations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import io.codecbind.types.Slug;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.http.ResponseEntity;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

class ControllerContractTest {
  @Dto
  record Split(
      @Min(0) @Max(100) int people, Optional<Email> receipt, @WithDefault("[]") List<Slug> tags) {}

  record Filter(Split split, Optional<LocalDate> since, List<Split> others) {}

  @RestController
  static class Sound {
    final Set<String> ran = new TreeSet<>();

    @PostMapping("/body/{id:\\d+}/{port}")
    void body(
        @PathVariable @Min(0) long id,
        @PathVariable Port port,
        @RequestHeader("X-Mail") Email mail,
        @RequestBody Split split) {
      ran.add("body");
    }

    @GetMapping(path = "/query", params = "mode=all")
    void query(
        @Decode(Source.QUERY) Filter filter, @CookieValue Slug theme, @RequestParam int page) {
      ran.add("query");
    }

    @PostMapping("/form")
    void form(@Decode(Source.FORM) Split split) {
      ran.add("form");
    }

    @PostMapping("/part")
    void part(@RequestPart Split meta) {
      ran.add("part");
    }

    @PatchMapping(path = "/patch", consumes = "application/merge-patch+json")
    Split patch(@RequestBody Patch<Split> patch) {
      ran.add("patch");
      return patch.applyTo(new Split(1, Optional.empty(), List.of()));
    }

    @GetMapping("/plain")
    void plain() {
      ran.add("plain");
    }
  }

  @RestController
  static class DividesByZero {
    @PostMapping("/bills")
    int share(@RequestBody Split split) {
      return 100 / split.people();
    }
  }

  @RestController
  static class HidesFaults {
    @GetMapping("/bills")
    void find(@Decode(Source.QUERY) Split split) {}

    @ExceptionHandler
    String swallow(DecodeException refusal) {
      return "ok";
    }
  }

  @RestController
  static class Dated {
    @PostMapping("/bills")
    int share(
        @RequestParam @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate day,
        @RequestParam(required = false) Integer tip,
        @RequestBody Split split) {
      return tip;
    }
  }

  @Test
  void plainParametersAreSuppliedOrLeftOut() {
    ControllerContract contract = ControllerContract.of(mvc(new Dated()), Dated.class);
    assertThatThrownBy(contract::check).hasMessageContaining("No codec describes [day]");
    assertThatThrownBy(contract.at("day", random -> "31.01.2030")::check)
        .hasRootCauseInstanceOf(NullPointerException.class)
        .hasMessageContaining("/bills?day=31.01.2030'");
    assertThatThrownBy(contract.at("dya", random -> "")::check)
        .hasMessageEndingWith("has the field dya");
  }

  private static MockMvc mvc(Object controller) {
    return standaloneSetup(controller).apply(codecbind()).build();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void aSoundControllerPassesInEverySource(long seed) {
    Sound sound = new Sound();
    ControllerContract.of(mvc(sound), Sound.class).seed(seed).check();
    assertThat(sound.ran).containsExactly("body", "form", "part", "patch", "query");
  }

  @Test
  void aHandlerThatFailsAtABoundIsCaught() {
    ControllerContract contract =
        ControllerContract.of(mvc(new DividesByZero()), DividesByZero.class).seed(7);
    assertThatThrownBy(contract::check)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "DividesByZero#share threw java.lang.ArithmeticException",
            "seed: 7",
            "curl -X POST 'localhost:8080/bills'",
            "{\"people\":0");
    assertThatCode(contract.at("people", random -> 1 + random.nextInt(100))::check)
        .doesNotThrowAnyException();
  }

  @Test
  void aSwallowedFaultIsCaught() {
    assertThatThrownBy(ControllerContract.of(mvc(new HidesFaults()), HidesFaults.class)::check)
        .hasMessageContainingAll("should answer people REQUIRED in the query", "status 200");
  }

  @Test
  void checkingNothingIsAFailure() {
    assertThatThrownBy(ControllerContract.of(mvc(new HidesFaults()), Sound.class)::check)
        .hasMessageContaining("serves no handler of Sound");
    MockMvc locked =
        standaloneSetup(new DividesByZero())
            .addFilter(
                (request, response, chain) -> ((HttpServletResponse) response).setStatus(401))
            .apply(codecbind())
            .build();
    assertThatThrownBy(ControllerContract.of(locked, DividesByZero.class)::check)
        .hasMessageContainingAll("reached by no request", "status 401");
  }

  @Test
  void matchersAndAssertionsShowTheActualViolations() throws Exception {
    MockMvc mvc = mvc(new Sound());
    ResultActions refused =
        mvc.perform(get("/query?mode=all&page=1&since=x"))
            .andExpect(violation("since", "INVALID_DATE"));
    assertThatThrownBy(() -> refused.andExpect(onlyViolation("since", "INVALID_DATE")))
        .hasMessageContainingAll(
            "Expected 1 violation(s)", "theme REQUIRED (A value is required)", "status 400");
    assertThatThrownBy(() -> refused.andExpect(violation("since", "REQUIRED")))
        .hasMessageContaining("since INVALID_DATE");
    MockMvcTester tester = MockMvcTester.create(mvc);
    assertThatViolations(tester.post().uri("/form").formField("people", "101").exchange())
        .containsOnly("people", "TOO_BIG");
    assertThatViolations(tester.post().uri("/form").formField("people", "1").exchange()).isEmpty();
  }

  @RestController
  static class Careless {
    @PostMapping("/bills")
    ResponseEntity<List<Split>> tooMany(@RequestBody Split split) {
      return ResponseEntity.ok(List.of(new Split(101, split.receipt(), split.tags())));
    }
  }

  @Test
  void aResponseThatBreaksItsSchemaIsCaught() {
    ControllerContract contract = ControllerContract.of(mvc(new Careless()), Careless.class);

    assertThatThrownBy(contract::check)
        .hasMessageContainingAll("its output schema refuses", "/0/people");
    assertThatCode(contract.ignoreResponseBodies()::check).doesNotThrowAnyException();
  }

  @Dto
  record Coupon(
      @Pattern(regexp = "(?i)winter-[a-f]{4}") String code,
      @Pattern(regexp = "(?x) (?i:ab) \\d{6} # the batch") String batch) {}

  @RestController
  static class FindsNothing {
    @PostMapping("/coupons")
    ResponseEntity<Void> find(@RequestBody Coupon coupon) {
      return ResponseEntity.notFound().build();
    }
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void aHandlerThatNeverSucceedsIsReported(CapturedOutput log) {
    ControllerContract contract =
        ControllerContract.of(mvc(new FindsNothing()), FindsNothing.class);

    contract.check();

    assertThat(log.getAll())
        .contains("FindsNothing#find let no valid request through; it answered only [404]");
    assertThatThrownBy(contract.requireSuccess()::check)
        .hasMessageContaining("let no valid request through");
  }
}
