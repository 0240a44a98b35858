package io.codecbind.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

class SimplePatternTest {
  private static final List<String> ATOMS =
      List.of("a", "b", "A", "-", ".", "\\d", "\\.", "\\w", "[ab]", "[^a]", "[a-b1]", "\\p{Alpha}");
  private static final List<String> ODDITIES =
      List.of(
          "^",
          "$",
          "\\b",
          "\\1",
          "(?i)",
          "(?=a)",
          "(?>a|ab)",
          "[]a]",
          "[a[b]]",
          "\\Qa\\E",
          "a*+",
          "a{2}{2}",
          "(|a)",
          "\\x61",
          "é",
          "[^]a]",
          "\\\\",
          "{1}");
  private static final List<String> COUNTS =
      List.of("", "", "", "*", "+", "?", "{2}", "{0,2}", "{2,3}", "{2,}", "{0,}", "+?");

  private static String pattern(Random random, int depth, boolean odd) {
    StringBuilder regex = new StringBuilder();
    for (int parts = 1 + random.nextInt(2); parts > 0; parts--) {
      List<String> atoms = odd && random.nextInt(3) == 0 ? ODDITIES : ATOMS;
      regex.append(
          depth > 0 && random.nextInt(3) == 0
              ? (random.nextBoolean() ? "(" : "(?:") + pattern(random, depth - 1, odd) + ")"
              : atoms.get(random.nextInt(atoms.size())));
      regex.append(COUNTS.get(random.nextInt(COUNTS.size())));
    }
    return random.nextInt(4) == 0
        ? regex + "|" + pattern(random, depth - 1, odd)
        : regex.toString();
  }

  @Property(seed = "16", tries = 10_000)
  void whatItAcceptsTheJdkAcceptsToo(@ForAll long seed) {
    Random random = new Random(seed);
    Pattern pattern;
    try {
      pattern =
          Pattern.compile(
              pattern(random, 2, random.nextBoolean()),
              random.nextInt(4) == 0 ? Pattern.CASE_INSENSITIVE : 0);
    } catch (PatternSyntaxException invalid) {
      throw new TestAbortedException();
    }
    SimplePattern simple = new SimplePattern(pattern);

    for (int i = 0; i < 60; i++) {
      String text =
          random
              .ints(random.nextInt(6), 0, 9)
              .mapToObj(at -> "aabbA1.-\n".substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(simple.test(text.getBytes(UTF_8), 0, text.length())).isEqualTo(simple.test(text));
      assertThat(!simple.test(text) || pattern.matcher(text).matches())
          .as("%s on %s", pattern, text)
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "[a-z0-9]+(?:-[a-z0-9]+)* blue-mug-1",
        "^\\d{4}$ 4242",
        "\\+?[0-9]{7,15} +1234567",
        "#(?:\\p{XDigit}{3}|\\p{XDigit}{6}) #a0a0a0",
        "[^@]+@\\w+(\\.\\w{2,})+ a@b.co.uk"
      })
  void itHandlesEverydayPatterns(String regex, String text) {
    SimplePattern simple = new SimplePattern(Pattern.compile(regex));

    assertThat(simple.test(text)).isTrue();
    assertThat(simple.test(text + "!")).isFalse();
  }
}
