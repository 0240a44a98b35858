package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Reads the sources, so that a new code or value type cannot be added without its wording and its
 * docs.
 */
class CodesTest {
  private static final Path SOURCES = Path.of("src/main/java/io/codecbind");

  private static String read(Path folder) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|md)")).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  @Test
  void everyCodeHasAMessageAndADocsEntry() throws IOException {
    Set<String> codes = new TreeSet<>();
    Pattern.compile("\"(INVALID_[A-Z0-9_]+)\"")
        .matcher(read(SOURCES))
        .results()
        .forEach(match -> codes.add(match.group(1)));
    Stream.of(io.codecbind.internal.spi.Code.values()).forEach(code -> codes.add(code.name()));
    String messages =
        Files.readString(Path.of("src/main/resources/io/codecbind/messages.properties"));
    String docs = read(Path.of("../docs"));
    assertThat(codes)
        .contains("INVALID_PORT", "INVALID_DATE")
        .allSatisfy(
            code -> {
              assertThat(messages.contains("\ncodecbind." + code + "="))
                  .as("%s has a message", code)
                  .isTrue();
              assertThat(Pattern.compile("\\b" + code + "\\b").matcher(docs).find())
                  .as("%s is in the docs", code)
                  .isTrue();
            });
  }
}
