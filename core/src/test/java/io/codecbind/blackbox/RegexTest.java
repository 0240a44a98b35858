package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.both;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.pattern.Regex;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RegexTest {
  @Test
  void parenthesesAndEscapesComeOnlyWhereNeeded() {
    assertThat(Regex.range('A', 'Z').times(3).then(Regex.text("-"), Regex.digit().atLeast(1)))
        .hasToString("[A-Z]{3}-[0-9]+");
    assertThat(Regex.text("a.b").or(Regex.text("c")).then(Regex.text("de").optional()))
        .hasToString("(?:a\\.b|c)(?:de)?");
    assertThat(Regex.digit().atLeast(0).atLeast(2).group()).hasToString("((?:[0-9]*){2,})");
    assertThat(Regex.letter().or(Regex.anyOf("-&\n")).negate())
        .hasToString("[^\\x0A\\x26\\-A-Za-z]");
  }

  @Test
  void itValidatesAndIsTheSchemasPattern() {
    Codec<String> codec =
        Codecs.string().pattern(Regex.text("a+").or(Regex.text("😀").times(1, 2)));
    both(codec, "'a+'", "a+");
    assertThat(value(codec, "'😀😀'")).hasSize(4);
    faults(Codecs.list(codec), "['aa', 'a+\\n']", "[0] INVALID_FORMAT", "[1] INVALID_FORMAT");
    assertThat(JsonSchemas.ofInput(codec, Dialect.DRAFT_2020_12).get("pattern").asString())
        .isEqualTo("^(?:a\\+|😀{1,2})$");
  }

  @Test
  void impossibleExpressionsAreRefused() {
    assertThatThrownBy(() -> Regex.anyOf("")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Regex.range('b', 'a')).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Regex.digit().times(2, 1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Regex.text("ab").negate()).isInstanceOf(IllegalStateException.class);
  }

  @Property(seed = "3", tries = 500)
  void anyExpressionIsPortableAndMatchesItsSamples(@ForAll long seed) {
    Random random = new Random(seed);
    Regex regex = any(random, 3);
    assertThat(regex.sample(random)).matches(regex.toString());
    assertThat(
            JsonSchemas.ofInput(Codecs.string().pattern(regex), Dialect.DRAFT_2020_12)
                .get("pattern")
                .asString())
        .contains(regex.toString());
  }

  private static Regex any(Random random, int depth) {
    int[] awkward = "^$\\.*+?()[]{}|/-&,a0 \n\u2028é😀".codePoints().toArray();
    String text =
        new String(random.ints(2, 0, awkward.length).map(i -> awkward[i]).toArray(), 0, 2);
    return switch (random.nextInt(depth == 0 ? 3 : 8)) {
      case 0 -> Regex.text(text);
      case 1 -> Regex.anyOf(text);
      case 2 -> Regex.anyOf(text).negate();
      case 3 -> any(random, depth - 1).or(any(random, depth - 1));
      case 4 -> any(random, depth - 1).then(any(random, depth - 1));
      case 5 -> any(random, depth - 1).times(1, 2);
      case 6 -> any(random, depth - 1).optional();
      default -> any(random, depth - 1).group();
    };
  }
}
