package io.codecbind.blackbox.generated;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.DeclarationException;
import io.codecbind.Result;
import io.codecbind.Violation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.service.CodecInternals;
import io.codecbind.internal.spi.CompiledCodec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Explains how a codec with default settings differs from the oracle on a document. Each difference
 * must be that of a row in the migration tables, which is named by its first cell.
 */
record Differences<T>(
    Declaration declaration, Class<T> type, Codec<T> codec, Stock stock, boolean constrained) {
  private static final String COERCED =
      "`\"5\"` for a number, `17` for a string, `2.9` for an integer, an enum's index, an epoch number for a time";
  private static final String REPEATED = "a repeated key, single-valued parameter or set element";
  private static final String TWO_CONSTRUCTORS =
      "a class with an empty and an all-arguments constructor";
  private static final String LEFT_OUT = "an `Optional` or a `JsonNullable` that is left out";
  private static final String TIED =
      "a private `isActive` or `url` behind `isActive()` or `getURL()`";
  private static final String UNREAD = "a constraint on a field that is ignored or read-only";
  private static final String IGNORED = "a key that is ignored or read-only";
  private static final Set<String> OF_TYPE =
      Set.of("INVALID_TYPE", "INVALID_INTEGER", "INVALID_ENUM", "INVALID_UUID", "INVALID_DATE");

  boolean isCompiled() {
    return !isRefusedAtStartUp()
        && !NodeTraits.anywhere(
            CodecInternals.program(codec).node(),
            node ->
                node instanceof Node.Bridged
                    || (node instanceof Wrapper.Delegated other && other.reading().always()));
  }

  private boolean isRefusedAtStartUp() {
    try {
      CompiledCodec.of(codec).checkReadable(true);
      return false;
    } catch (DeclarationException mistake) {
      assertThat(mistake).hasMessageContaining("Its fields are private");
      return true;
    }
  }

  Set<String> rows(Stock.Verdict expected) {
    if (isRefusedAtStartUp()) {
      return Set.of("a class with nothing but private fields");
    }
    Set<String> rows = new TreeSet<>();
    Result<T> result = codec.decode(expected.document().toString());
    if (expected.value() == null) {
      return result.isValid() ? Set.of(ofRefusal(expected)) : rows;
    } else if (result.violations().stream()
        .anyMatch(fault -> fault.code().startsWith("DUPLICATE"))) {
      return Set.of(REPEATED);
    }
    Set<String> paths = new HashSet<>();
    for (Violation fault : result.violations()) {
      paths.add(Stock.words(fault.field()));
      if (!expected.paths().contains(Stock.words(fault.field()))) {
        rows.add(ofExtraFault(fault, expected));
      }
    }
    if (rows.isEmpty()) {
      expected.paths().stream()
          .filter(path -> !paths.contains(path))
          .forEach(path -> rows.add(ofMissedFault(path, result, expected)));
    }
    if (result.isValid()) {
      compareObjects(result.value(), expected, rows);
      compareWritten(type.cast(expected.value()), rows);
    }
    return rows;
  }

  /** For a document that Jackson refuses, and the codec accepts. */
  private String ofRefusal(Stock.Verdict expected) {
    String path = expected.paths().iterator().next();
    return first(
        "Only Jackson refuses " + path + " in " + expected.document(),
        row(
            "a class whose constructor Jackson does not find",
            expected.refusal().startsWith("Cannot construct")),
        row(IGNORED, isUnread(path)),
        row(TWO_CONSTRUCTORS, hasTwoConstructors() && !isSent(path, expected)),
        row(
            "a field whose `@Schema` is read-only or `NOT_REQUIRED`",
            has(path, "NOT_REQUIRED|READ_ONLY") && !isSent(path, expected)),
        row(LEFT_OUT, has(path, "Optional<|JsonNullable<") && !isSent(path, expected)));
  }

  private String ofExtraFault(Violation fault, Stock.Verdict expected) {
    JsonNode sent = expected.document().at(fault.pointer());
    boolean missing = fault.code().equals("REQUIRED") && (sent.isNull() || sent.isMissingNode());
    String words = "." + Stock.words(fault.field());
    return first(
        "Only the codec finds " + fault + " in " + expected.document(),
        row(
            COERCED,
            OF_TYPE.contains(fault.code()) && (sent.isEmpty() || fault.field().endsWith("]"))),
        row(
            fault.field().endsWith("]")
                ? "a null element in a collection"
                : "a field without annotations",
            missing && (!constrained || has(words, "\\.REQUIRED|required = true"))),
        row(
            "a parameter or a nested record without `@Valid`",
            State.beans(expected.value())
                .flatMap(
                    bean ->
                        Stream.concat(
                            stock.paths(bean).stream(),
                            stock.paths(bean, Parts.Extra.class).stream()))
                .anyMatch(path -> words.endsWith(path.isEmpty() ? "" : "." + path))),
        row(
            "an initial value, in a class that is built with arguments",
            missing && has(words, " = (new |\\d|\"|true|Colour)")),
        row(LEFT_OUT, sent.isMissingNode() && has(words, "Optional<")),
        row(
            REPEATED,
            fault.code().equals("TOO_LONG")
                && has(words, "Set<")
                && sent.valueStream().distinct().count() < sent.size()),
        row("the constructor", missing && isSent(words, expected)));
  }

  private String ofMissedFault(String path, Result<T> result, Stock.Verdict expected) {
    boolean sent = isSent(path, expected);
    return first(
        "Only the Validator finds " + path + " in " + expected.document(),
        row(UNREAD, isUnread(path) || has(path, sent ? "@JsonProperty.* gete" : "gete")),
        row(LEFT_OUT, !sent && has(path, "Optional<|JsonNullable<")),
        row(TWO_CONSTRUCTORS, !sent && hasTwoConstructors()),
        row(
            "a marked type inside a class that is left to Jackson",
            !result.isValid() && !isCompiled()),
        // Checks that need an object wait until it can be built.
        row(
            "the constructor",
            !result.isValid()
                && declaration.source.matches(
                    "(?s).*(\"bad\"\\.equals|@NotBad |@GroupSequence|repeat|Optional.empty).*")));
  }

  /** No value that was sent may be missing or different. */
  private void compareObjects(T actual, Stock.Verdict expected, Set<String> rows) {
    Map<String, String> ours = State.of(actual, Differences::relaxed);
    Map<String, String> theirs = State.of(expected.value(), Differences::relaxed);
    String explained = null;
    for (String path :
        new TreeSet<>(Stream.concat(ours.keySet().stream(), theirs.keySet().stream()).toList())) {
      if (!Objects.equals(ours.get(path), theirs.get(path))
          && (explained == null || !path.startsWith(explained + "/"))) {
        explained = path;
        boolean sent = isSent(path, expected);
        rows.add(
            first(
                "At %s the codec has %s and Jackson %s, of %s"
                    .formatted(path, ours.get(path), theirs.get(path), expected.document()),
                row(IGNORED, isUnread(path) || path.contains("/others")),
                row(TIED, isTied(path) && !theirs.containsKey(path)),
                row(
                    COERCED,
                    (has(path, "String") && expected.document().toString().contains("-0.0"))
                        || (has(path, "JsonNullable<")
                            && String.valueOf(theirs.get(path)).endsWith("undefined")
                            && expected.document().toString().contains(":\"\""))),
                row(LEFT_OUT, !sent && has(path, "Optional<|JsonNullable<")),
                row(TWO_CONSTRUCTORS, !sent && hasTwoConstructors()),
                row(
                    "a `@Nullable` value under `@JsonUnwrapped`, none of whose keys is sent",
                    path.matches("(?i).*/[a-z_]*u\\d+[a-z_]*") && !ours.containsKey(path))));
      }
    }
  }

  /**
   * Leaves aside the class of a collection, which is a row of its own, and of a decimal in an
   * {@code Object}.
   */
  private static Object relaxed(Object part) {
    if (part instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros();
    } else if (part instanceof BigDecimal number) {
      return number.stripTrailingZeros();
    } else if (part instanceof Collection<?> items) {
      return part instanceof Set<?> ? new HashSet<>(items) : new ArrayList<>(items);
    }
    return part instanceof Map<?, ?> map ? new TreeMap<>(map) : part;
  }

  private void compareWritten(T value, Set<String> rows) {
    String ours = codec.encode(value);
    String theirs = stock.mapper.writeValueAsString(value);
    Set<String> found = new TreeSet<>();
    compareWritten(stock.mapper.readTree(ours), stock.mapper.readTree(theirs), found);
    rows.addAll(found.isEmpty() && !ours.equals(theirs) ? Set.of("the order of keys") : found);
  }

  private void compareWritten(JsonNode ours, JsonNode theirs, Set<String> rows) {
    if (ours.isObject() && theirs.isObject()) {
      assertThat(theirs.propertyNames())
          .as("Only the codec writes a key of %s", ours)
          .containsAll(ours.propertyNames());
      for (Map.Entry<String, JsonNode> entry : theirs.properties()) {
        String key = entry.getKey();
        if (ours.has(key)) {
          compareWritten(ours.get(key), entry.getValue(), rows);
        } else {
          rows.add(
              first(
                  "Only Jackson writes " + entry + " beside " + ours,
                  row("an empty `Optional`", entry.getValue().isNull() && has(key, "Optional<")),
                  row(TIED, isTied(key)),
                  row(
                      "Jackson's annotations on a `transient` field",
                      has(key, "@JsonInclude.* transient ")),
                  row(
                      "`@JsonUnwrapped` on a class in which Jackson finds nothing to write",
                      entry.getValue().isEmpty()
                          && entry.getValue().isObject()
                          && has(key, "@JsonUnwrapped")),
                  row("a record's getters that are not components", has(key, "return 42")),
                  row(
                      "a getter that has a constraint and no field of its name",
                      has(key, "private .* [m_]p\\d+|private .* mP\\d+"))));
        }
      }
    } else if (ours.isArray() && ours.size() == theirs.size()) {
      IntStream.range(0, ours.size())
          .forEach(i -> compareWritten(ours.get(i), theirs.get(i), rows));
    } else {
      assertThat(ours).isEqualTo(theirs);
    }
  }

  private boolean isUnread(String path) {
    return Stream.of(Stock.words(path).split("\\.", -1))
            .anyMatch(
                word ->
                    !word.isEmpty()
                        && has(word, "JsonIgnore |JsonIgnoreProperties\\([^i]|Access.READ_ONLY"))
        || declaration.source.contains("@JsonIncludeProperties");
  }

  private boolean isTied(String path) {
    return has(path, "private .* (isP\\d+|atp\\d+url)\\b");
  }

  private boolean hasTwoConstructors() {
    return Pattern.compile("public \\w+\\(\\) \\{}").matcher(declaration.source).find();
  }

  /** Whether every object that should have the last property of a path has a value for it. */
  private static boolean isSent(String path, Stock.Verdict expected) {
    List<JsonNode> holders = List.of(expected.document());
    for (String word : Stock.words(path).split("\\.", -1)) {
      List<List<JsonNode>> found =
          holders.stream().map(holder -> under(holder, word).toList()).toList();
      if (found.stream().anyMatch(List::isEmpty)) {
        return false;
      }
      holders = found.stream().flatMap(List::stream).flatMap(Differences::elements).toList();
    }
    return true;
  }

  /** The values of a property, past a wrapper object or a map. */
  private static Stream<JsonNode> under(JsonNode holder, String word) {
    return holder
        .propertyStream()
        .flatMap(
            entry ->
                Stock.words(entry.getKey()).isEmpty()
                    ? elements(entry.getValue()).flatMap(inner -> under(inner, word))
                    : Stream.of(entry.getValue())
                        .filter(
                            value -> !value.isNull() && Stock.words(entry.getKey()).equals(word)));
  }

  private static Stream<JsonNode> elements(JsonNode json) {
    return json.isArray() ? json.valueStream().flatMap(Differences::elements) : Stream.of(json);
  }

  /** Whether a line that declares the last property of a path has some text. */
  private boolean has(String path, String regex) {
    String word = Stock.words(path).replaceFirst(".*\\.", "");
    return declaration
        .source
        .lines()
        .filter(Pattern.compile("(?i)" + word + "(?!\\d)").asPredicate())
        .anyMatch(Pattern.compile(regex).asPredicate());
  }

  private static String row(String name, boolean applies) {
    return applies ? name : null;
  }

  private static String first(String difference, String... rows) {
    return Stream.of(rows)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(() -> new AssertionError(difference));
  }
}
