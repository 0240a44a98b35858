package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.InvalidValueException;
import io.codecbind.Messages;
import io.codecbind.Result;
import io.codecbind.Sensitive;
import io.codecbind.Violation;
import io.codecbind.types.Email;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class ReportsTest {
  record Credentials(int number, Map<String, Integer> extras) {}

  record Login(
      Email email,
      int apiKey,
      int shipping,
      @JsonProperty("pw") int password,
      @Sensitive Credentials card,
      Map<String, Integer> headers) {}

  @Test
  void anEntrySaysWhereWhatAndHow() {
    Violation fault =
        fault(
            Codecs.map(Codecs.list(Codecs.decimal())),
            "{'a/b~':[1,'4.5']}",
            "a/b~[1] INVALID_TYPE");
    assertThat(fault)
        .extracting(
            Violation::in,
            Violation::pointer,
            Violation::message,
            Violation::expected,
            Violation::value,
            Violation::suggestion)
        .containsExactly(
            null,
            "/a~1b~0/1",
            "Expected number but received string",
            "number",
            "4.5",
            "Send a number without quotes");
  }

  @Test
  void secretsAndAllBelowThemAreWithheld() {
    Result<Login> result =
        Codecs.of(Login.class)
            .decode(
                json(
                    "{'email':'shown','apiKey':'x','shipping':'shown','pw':'x','card':{'number':'x','extras':{'a':'x'}},'headers':{'Authorization':'x','Accept':'shown'}}"));
    assertThat(result.violations())
        .map(Violation::value)
        .containsExactly("shown", null, "shown", null, null, null, null, "shown");
  }

  @Test
  void whatIsWithheldIsKeptOutOfMessagesToo() {
    record Pin(String pin, String passcode) {
      static final Codec<Pin> CODEC =
          Codecs.record(Pin.class)
              .field(
                  Pin::pin,
                  Codecs.string()
                      .maxLength(1)
                      .withMessage(Messages.invalid(sent -> "Bad: " + sent)))
              .field(
                  Pin::passcode,
                  Codecs.string()
                      .transform(
                          sent -> {
                            throw new InvalidValueException(sent + " is weak");
                          }));
    }
    assertThat(Pin.CODEC.decode(json("{'pin':'marker','passcode':'marker'}")).violations())
        .map(Violation::message)
        .containsExactly("Bad: ***", "*** is weak");
  }

  @Test
  void aDocumentThatWasEncodedTwiceIsNotEchoed() {
    assertThat(fault(Codecs.of(Login.class), "'{\\'pw\\':1}'", "root INVALID_TYPE").value())
        .isNull();
  }

  @Test
  void longInputIsCutBetweenCharacters() {
    Violation fault =
        Codecs.map(Codecs.bool())
            .decodeValue(Map.of("k".repeat(500), "😀".repeat(500)))
            .violations()
            .get(0);
    assertThat(fault.value()).isEqualTo("😀".repeat(100));
    assertThat(fault.field()).hasSize(100);
  }

  @Test
  void anExceptionsMessageHoldsNoInput() {
    assertThatThrownBy(
            () ->
                Codecs.map(Codecs.of(Credentials.class))
                    .decodeOrThrow(json("{'marker\\n':{'number':'marker','extras':{}}}")))
        .isInstanceOfSatisfying(
            DecodeException.class, failure -> assertThat(failure.blamesCaller()).isFalse())
        .hasMessage("Validation failed: *.number INVALID_TYPE");
  }

  @Test
  void anApplicationsMessagesAndSettingsApplyOnlyToItsOwnCodecs() {
    Map<String, String> german =
        Map.of("codecbind.TOO_SMALL", "{value} ist unter {min}", "too.odd", "ungerade");
    Codec<Integer> plain =
        Codecs.integer().exclusiveMin(1).refine(number -> number % 2 == 0, "{too.odd}");
    Codec<Integer> bound =
        Codecbind.builder().messages(german::get).includeValues(false).build().bind(plain);
    assertThat(fault(bound, "0", "root TOO_SMALL"))
        .extracting(Violation::message, Violation::value)
        .containsExactly("*** ist unter 1", null);
    assertThat(fault(bound, "3", "root INVALID_VALUE").message()).isEqualTo("ungerade");
    assertThat(fault(plain, "0", "root TOO_SMALL").message()).isEqualTo("Must be greater than 1");
  }

  @Test
  void jacksonWritesViolationsAsTheEntriesOfTheErrorResponse() {
    List<Violation> violations =
        Codecs.map(Codecs.integer().min(1)).decode("{\"a\":0}").violations();
    JsonMapper renaming =
        JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
            .build();
    String entries =
        Expect.json(
            "[{'field':'a','pointer':'/a','code':'TOO_SMALL','message':'Must be at least 1','expected':'integer','value':0,'params':{'min':1}}]");
    assertThat(renaming.writeValueAsString(violations)).isEqualTo(entries);
    assertThat(Codecs.any().encode(violations)).isEqualTo(entries);
    assertThat(Codecs.of(Rejected.class).encode(new Rejected(violations)))
        .isEqualTo("{\"errors\":" + entries + "}");
  }

  record Rejected(List<Violation> errors) {}
}
