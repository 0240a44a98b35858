package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the examples among the tests, which are compiled and run. */
class PagesTest {

  private static final Path ROOT = Path.of("..");
  private static final List<String> EXAMPLES =
      List.of(
          "integration/src/test/java/io/codecbind/integration/manual",
          "integration/src/test/java/io/codecbind/integration/reactive",
          "integration/src/test/java/io/codecbind/integration/entities",
          "integration-libraries/src/test/java/io/codecbind/libraries",
          "integration-kotlin/src/test/kotlin/io/codecbind/kotlin");

  /** Gradle's snippet is in Kotlin too, but is no example. */
  private static final Pattern CODE =
      Pattern.compile("```(?:java|kotlin)\\n(?!repositories)(.*?)```", Pattern.DOTALL);

  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(files(ROOT.resolve("docs"), ".md"));
    pages.add(ROOT.resolve("README.md"));
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleIsAmongTheTests(Path page) throws IOException {
    StringBuilder compiled = new StringBuilder();
    for (String folder : EXAMPLES) {
      for (Path source : files(ROOT.resolve(folder), "")) {
        compiled.append(bare(Files.readString(source)));
      }
    }
    assertThat(CODE.matcher(Files.readString(page)).results().map(example -> example.group(1)))
        .filteredOn(example -> compiled.indexOf(bare(example)) < 0)
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                heading ->
                    heading
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
            .contains(link.group(2));
      }
    }
  }

  /** Without the comments and the layout, which the formatter decides. */
  private static String bare(String java) {
    return java.replaceAll("(?m)(^|\\s)// .*", "").replaceAll("\\s", "").replace(",)", ")");
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
