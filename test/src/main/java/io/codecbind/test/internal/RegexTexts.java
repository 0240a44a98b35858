package io.codecbind.test.internal;

import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import io.codecbind.internal.spi.Sampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes text that matches a regular expression. Not thread-safe. */
final class RegexTexts implements Sampler.Patterns {
  private final Map<List<Object>, Optional<RgxGen>> generators = new HashMap<>();

  @Override
  public @Nullable String matching(String regex, int repetitions, Random random) {
    return generators
        .computeIfAbsent(List.of(regex, repetitions), key -> parse(regex, repetitions))
        .map(generator -> generator.generate(random))
        .orElse(null);
  }

  /**
   * The library knows no inline flags. Text for the pattern without them still matches, once
   * comments are taken out.
   */
  private static String withoutFlags(String regex) {
    String bare =
        Pattern.compile("\\(\\?[idmsuU]*x").matcher(regex).find()
            ? regex.replaceAll("(\\\\.)|#.*|\\s", "$1")
            : regex;
    return bare.replaceAll("(\\\\.)|\\(\\?[-idmsuxU]+\\)", "$1")
        .replaceAll("(?<!\\\\)\\(\\?[-idmsuxU]+:", "(?:");
  }

  private static Optional<RgxGen> parse(String regex, int repetitions) {
    RgxGenProperties properties = new RgxGenProperties();
    RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(properties, repetitions);
    try {
      return Optional.of(RgxGen.parse(properties, withoutFlags(regex)));
    } catch (RuntimeException unsupported) {
      return Optional.empty();
    }
  }
}
