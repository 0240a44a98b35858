package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.Violation;
import io.codecbind.types.Email;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionsTest {
  record Cursor(long after, Email owner) {}

  @Test
  void numbersInStrings() {
    both(Conversions.integerFromString(), "'-42'", -42);
    both(Conversions.bigIntegerFromString(), "'100000000000000000000'", BigInteger.TEN.pow(20));
    both(Conversions.decimalFromString(), "'4.50'", new BigDecimal("4.50"));
    faults(
        Codecs.list(Conversions.integerFromString()),
        "[42, '4.0', '٤', '', '2147483648']",
        "[0] INVALID_TYPE",
        "[1] INVALID_INTEGER",
        "[2] INVALID_INTEGER",
        "[3] INVALID_INTEGER",
        "[4] TOO_BIG");
    fault(Conversions.decimalFromString(), "'1e999999999'", "root INVALID_FORMAT");
    fault(Conversions.integerFromString().pipe(Codecs.integer().min(1)), "'0'", "root TOO_SMALL");
  }

  @Test
  void booleansAndInstants() {
    both(Conversions.booleanFromString(), "'false'", false);
    both(Conversions.booleanFromNumber(), "1", true);
    fault(Conversions.booleanFromString(), "'yes'", "root INVALID_ENUM");
    fault(Conversions.booleanFromNumber(), "2", "root TOO_BIG");
    both(Conversions.instantFromEpochSeconds(), "86400", Instant.parse("1970-01-02T00:00:00Z"));
    both(Conversions.instantFromEpochMillis(), "-1", Instant.parse("1969-12-31T23:59:59.999Z"));
    fault(Conversions.instantFromEpochSeconds(), "1900000000000", "root TOO_BIG");
  }

  @Test
  void jsonInsideAString() {
    Cursor cursor = new Cursor(7, new Email("a@example.com"));
    Codec<Cursor> plain = Conversions.jsonFromString(Codecs.of(Cursor.class));
    both(plain, "'{\\'after\\':7,\\'owner\\':\\'a@example.com\\'}'", cursor);
    faults(
        Codecs.map(plain),
        "{'a': '{\\'after\\':7}', 'b': '{', 'c': 'null'}",
        "a.owner REQUIRED",
        "b INVALID_FORMAT",
        "c INVALID_FORMAT");
    assertThat(
            faults(
                Codecs.list(plain),
                "['{secret', '[\\'secret\\']', '{\\'after\\':1,\\'owner\\':\\'x\\'}']",
                "[0] INVALID_FORMAT",
                "[1] INVALID_TYPE",
                "[2].owner INVALID_EMAIL"))
        .map(Violation::value)
        .containsExactly(null, null, "x");
    Codec<List<String>> packed = Conversions.jsonFromBase64(Codecs.list(Codecs.string()));
    both(packed, "'WyI_Pz8iXQ'", List.of("???"));
    assertThat(value(packed, "'WyI/Pz8iXQ=='")).containsExactly("???");
    faults(Codecs.list(packed), "['a b', '_w']", "[0] INVALID_BASE64_URL", "[1] INVALID_FORMAT");
  }

  @Test
  void entriesListsAndMarkers() {
    Codec<Map<List<Integer>, String>> grid =
        Conversions.mapFromEntries(Codecs.list(Codecs.integer()), Codecs.string());
    both(grid, "[[[1,2],'a']]", Map.of(List.of(1, 2), "a"));
    fault(grid, "[[[1],'a'], [[1],'b']]", "root DUPLICATE_ITEM");
    fault(Conversions.nonEmptyList(Codecs.bool()), "[]", "root TOO_SHORT");
    both(Conversions.emptyFor(Codecs.string(), ""), "''", Optional.empty());
    both(Conversions.emptyFor(Codecs.string(), ""), "'a'", Optional.of("a"));
  }

  @Test
  void aCheckDigitSeesOnlyAcceptedText() {
    Codec<String> codec =
        Conversions.checkDigit(
            Codecs.string().pattern("\\d{3}"),
            digits -> Character.forDigit(Integer.parseInt(digits) % 7, 10));
    both(codec, "'103'", "103");
    faults(Codecs.list(codec), "['104', 'abc']", "[0] INVALID_CHECK_DIGIT", "[1] INVALID_FORMAT");
  }

  @Test
  void aUuidOfOneVersion() {
    String seventh = "0193b1c2-7a3e-7f00-b123-0123456789ab";
    both(Codecs.uuid(7), "'" + seventh + "'", UUID.fromString(seventh));
    assertThat(fault(Codecs.uuid(4), "'" + seventh + "'", "root INVALID_UUID").message())
        .isEqualTo("Must be a UUID of version 4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2030-01-31",
        "2030-01-31T00:00Z",
        "2030-01-31T01:00:00+01:00",
        "Thu, 31 Jan 2030 00:00:00 GMT",
        "30 Jan 2030 19:00 -0500"
      })
  void aDateOrADateTimeIsAnInstant(String text) {
    Codec<Instant> codec = Conversions.instantFromDateOrDateTime();
    assertThat(codec.encode(Expect.value(codec, "'" + text + "'")))
        .isEqualTo("\"2030-01-31T00:00:00Z\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01/02/2030",
        "2030-02-30",
        "2030-01-31T00:00:00",
        "Mon, 31 Jan 2030 00:00:00 GMT",
        "30 Feb 2030 00:00 GMT",
        "+99999-01-01",
        "2030",
        ""
      })
  void noDateIsGuessed(String text) {
    Expect.faults(Conversions.instantFromDateOrDateTime(), "'" + text + "'", "root INVALID_FORMAT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"first_name", "First Name", "FIRST-NAME", "firstName", "_first__name_"})
  void wordsBecomeCamelCase(String text) {
    assertThat(Expect.value(Conversions.camelCaseString(), "'" + text + "'"))
        .isEqualTo("firstName");
  }
}
