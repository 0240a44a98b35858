package io.codecbind.integration.manual;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.integration.Web;
import io.codecbind.patch.Patch;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.test.ControllerContract;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Sends the tutorial's requests to its code, and expects its answers. */
@SpringBootTest(classes = TutorialTest.BookingController.class, properties = Web.NO_DATABASE)
@AutoConfigureMockMvc(print = MockMvcPrint.NONE, addFilters = false)
class TutorialTest {
  private static final java.util.regex.Pattern EXCHANGE =
      java.util.regex.Pattern.compile(
          "```sh\\ncurl (?:-X (\\w+) )?'?localhost:8080([^' \\n]+)'?(?: -H '.*' -d '(.*)')?\\n```\\n```json\\n([^`]*)```");

  @EnableAutoConfiguration
  @RestController
  static class BookingController {
    final List<Booking> bookings = new CopyOnWriteArrayList<>();

    @Dto
    record Booking(
        NonEmptyString guest, Email email, @Min(1) @Max(8) int people, Optional<String> note) {}

    @PostMapping("/bookings")
    Booking book(@RequestBody Booking booking) {
      bookings.add(booking);
      return booking;
    }

    record Search(@WithDefault("1") @Min(1) int minPeople, Optional<Email> email) {}

    @GetMapping("/bookings")
    List<Booking> find(@Decode(Source.QUERY) Search search) {
      return bookings.stream()
          .filter(booking -> booking.people() >= search.minPeople())
          .filter(booking -> search.email().map(booking.email()::equals).orElse(true))
          .toList();
    }

    @Brand
    record Room(@Pattern(regexp = "[A-C]\\d{2}") String value) {}

    @GetMapping("/rooms/{room}/wing")
    Map<String, Character> wing(@PathVariable Room room) {
      return Map.of("wing", room.value().charAt(0));
    }

    record Stay(Room room, LocalDate from, LocalDate to) {
      static final Codec<Stay> CODEC =
          Codecs.record(Stay.class)
              .crossValidate(
                  Stay::from, Stay::to, LocalDate::isBefore, "Must be after the arrival");
    }

    @PostMapping("/stays")
    Stay reserve(@RequestBody Stay stay) {
      return stay;
    }

    @PatchMapping("/bookings/{index}")
    Booking change(@PathVariable @Min(0) int index, @RequestBody Patch<Booking> patch) {
      if (index >= bookings.size()) {
        throw new ResponseStatusException(HttpStatus.NOT_FOUND);
      }
      Booking changed = patch.applyTo(bookings.get(index));
      bookings.set(index, changed);
      return changed;
    }
  }

  @Test
  void eachRequestGetsTheAnswerThatIsShown(
      @Autowired MockMvcTester mvc, @Autowired BookingController controller) throws IOException {
    controller.bookings.clear();
    String page = Files.readString(Path.of("../docs/tutorial.md"));
    List<MatchResult> exchanges = EXCHANGE.matcher(page).results().toList();

    assertThat(exchanges).hasSize(page.split("\ncurl ", -1).length - 1);
    for (MatchResult exchange : exchanges) {
      String body = exchange.group(3);
      MvcTestResult answer =
          mvc.method(
                  HttpMethod.valueOf(
                      requireNonNullElse(exchange.group(1), body == null ? "GET" : "POST")))
              .uri(exchange.group(2))
              .contentType("application/json")
              .content(requireNonNullElse(body, ""))
              .exchange();
      assertThat(JsonMapper.shared().readTree(answer.getResponse().getContentAsByteArray()))
          .isEqualTo(JsonMapper.shared().readTree(exchange.group(4)));
    }
  }

  @Test
  void theDocumentShowsTheRules(@Autowired MockMvcTester mvc) {
    JsonNode document =
        JsonMapper.shared()
            .readTree(
                mvc.get().uri("/v3/api-docs").exchange().getResponse().getContentAsByteArray());

    assertThat(document.at("/components/schemas/Booking").toString())
        .contains(
            "\"maximum\":8",
            "\"format\":\"email\"",
            "\"required\":[\"email\",\"guest\",\"people\"]");
    assertThat(document.at("/paths/~1bookings/post/responses").has("400")).isTrue();
  }

  @Test
  void theControllerKeepsItsContract(
      @Autowired MockMvc mvc, @Autowired BookingController controller) {
    controller.book(
        new BookingController.Booking(
            new NonEmptyString("Ann"), new Email("ann@example.com"), 2, Optional.empty()));

    ControllerContract.of(mvc, BookingController.class)
        .at("index", random -> 0)
        .requireSuccess()
        .check();
  }
}
