package io.codecbind.internal.generate;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.rules.TimeFormats;
import io.codecbind.internal.spi.Sampler;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalQuery;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Proposes strings that are likely to fit some hints. */
final class TextGenerator {
  private static final String OCTET = "(25[0-5]|1[0-9]{2}|[1-9]?[0-9])";

  /** Hosts are under names that are reserved for examples, in case a handler contacts one. */
  private static final Map<String, String> FORMATS =
      Map.of(
          "email", "[a-z0-9]{1,8}([.+_-][a-z0-9]{1,5})?@([a-z]{1,6}\\.)?example\\.(com|org)",
          "uri",
              "https?://[a-z]{1,8}\\.(example|test)(:[1-9][0-9]{3})?(/[a-z0-9]{1,6}){0,3}(\\?q=[a-z]{1,4})?",
          "uri-reference", "(https://[a-z]{1,8}\\.example)?(/[a-z0-9]{1,6}){1,3}",
          "uuid", "[0-9a-f]{8}-[0-9a-f]{4}-[1-8][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}",
          "ipv4", "(192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\." + OCTET,
          "ipv6", "2001:db8((:[0-9a-f]{1,4}){6}|::([0-9a-f]{1,4})?)",
          "byte", "([A-Za-z0-9+/]{4}){0,4}([A-Za-z0-9+/][AQgw]==)?");

  private static final Map<Class<?>, String> AMOUNTS_AND_ZONES =
      Map.of(
          Duration.class, "-?PT([0-9]{1,3}H)?([0-9]{1,2}M)?[0-9](\\.[0-9]{3})?S",
          Period.class, "-?P([0-9]Y)?([0-9]M)?[0-9]{1,2}D",
          ZoneOffset.class, "Z|[-+](0[0-9]|1[0-4]):(00|30)",
          ZoneId.class, "UTC|Europe/Paris|America/New_York|Asia/Kolkata|\\+02:00");

  private static final List<String> ALPHABETS =
      List.of(
          "abcdefghijklmnopqrstuvwxyz",
          "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
          "0123456789",
          "abcXYZ019 -_.",
          "aZ9é漢😀 \"\\<&%+");

  private static final long YEAR_2100 = 4_102_444_800L;

  private final Sampler.Patterns library;

  TextGenerator(Sampler.Patterns library) {
    this.library = library;
  }

  String propose(KeywordHints hints, RandomChoices dice) {
    int least = hints.least("Length");
    int most = hints.most("Length");
    List<String> formats =
        hints.all("format", String.class).stream()
            .map(FORMATS::get)
            .filter(Objects::nonNull)
            .toList();
    List<String> patterns =
        hints.all("pattern", String.class).stream().filter(regex -> !regex.equals("\\S")).toList();
    // A format's own pattern is far looser than its check, so the format usually goes first.
    List<String> regexes =
        formats.isEmpty() || (!patterns.isEmpty() && dice.oneIn(4)) ? patterns : formats;
    int length = dice.count(least, most, 12);
    if (!regexes.isEmpty()) {
      String text =
          matching(
              continued(dice.pick(regexes), regexes.equals(patterns), dice),
              dice.oneIn(2) ? 8 : Math.max(8, Math.min(2 * length, 4000)),
              dice);
      if (text != null) {
        return text;
      }
    }
    if (!hints.numbers("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum").isEmpty()) {
      return NumberGenerator.propose(NumberKind.DECIMAL, hints, dice).toString();
    }
    List<Integer> alphabet = dice.pick(ALPHABETS).codePoints().boxed().toList();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.appendCodePoint(dice.pick(alphabet));
    }
    return text.toString();
  }

  String propose(TextFormat format, KeywordHints hints, RandomChoices dice) {
    TemporalQuery<?> query = TimeFormats.query(format.type());
    if (query != null) {
      Instant moment =
          Instant.ofEpochSecond(
              dice.random().nextLong(YEAR_2100),
              dice.oneIn(3) ? dice.random().nextInt(1_000_000_000) : 0);
      return format
          .print()
          .apply(
              requireNonNull(
                  moment.atZone(ZoneOffset.ofHours(dice.random().nextInt(-12, 15))).query(query)));
    }
    String regex = AMOUNTS_AND_ZONES.get(format.type());
    return regex != null ? requireNonNull(matching(regex, 8, dice)) : propose(hints, dice);
  }

  private @Nullable String matching(String regex, int repetitions, RandomChoices dice) {
    return library.matching(regex, repetitions, dice.random());
  }

  /**
   * A schema's pattern that is open at its end also matches longer text, which another rule may
   * demand.
   */
  private static String continued(String regex, boolean ofSchema, RandomChoices dice) {
    return ofSchema && regex.startsWith("^") && !regex.endsWith("$") && dice.oneIn(2)
        ? regex + ".*"
        : regex;
  }
}
