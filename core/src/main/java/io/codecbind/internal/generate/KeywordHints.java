package io.codecbind.internal.generate;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.Piped;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the wrappers of a node say about its JSON, as schema keywords. */
record KeywordHints(List<Map.Entry<String, Object>> keywords) {

  static KeywordHints of(Node node) {
    List<Map.Entry<String, Object>> found = new ArrayList<>();
    collect(node, found);
    return new KeywordHints(found);
  }

  <V> List<V> all(String keyword, Class<V> type) {
    return keywords.stream()
        .filter(entry -> entry.getKey().equals(keyword))
        .map(Map.Entry::getValue)
        .flatMap(value -> value instanceof List<?> items ? items.stream() : Stream.of(value))
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  List<BigDecimal> numbers(String... names) {
    return Stream.of(names)
        .flatMap(name -> all(name, Number.class).stream())
        .map(NumberKind::decimal)
        .toList();
  }

  /** The least count of "Length", "Items" or "Properties". */
  int least(String of) {
    return all("min" + of, Number.class).stream().mapToInt(Number::intValue).max().orElse(0);
  }

  int most(String of) {
    return all("max" + of, Number.class).stream()
        .mapToInt(Number::intValue)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  private static void collect(Node node, List<Map.Entry<String, Object>> found) {
    for (Node part : NodeTraits.spine(node)) {
      if (part instanceof Documented docs) {
        found.addAll(
            docs.keywords().entrySet().stream().filter(entry -> entry.getValue() != null).toList());
      } else if (part instanceof Formatted formatted) {
        found.addAll(formatted.format().keywords().entrySet());
      } else if (part instanceof Wrapper wrapper && !NodeTraits.converts(wrapper.inner())) {
        collectRules(wrapper, found);
      }
    }
  }

  private static void collectRules(Wrapper node, List<Map.Entry<String, Object>> found) {
    if (node instanceof Checked checked) {
      checked.rules().forEach(rule -> add(rule, found));
    } else if (node instanceof Branded brand && brand.rule() != null) {
      add(requireNonNull(brand.rule()), found);
    } else if (node instanceof Piped piped) {
      collect(piped.next(), found);
    }
  }

  private static void add(Rule rule, List<Map.Entry<String, Object>> found) {
    rule.keywords()
        .forEach(
            (keyword, value) -> {
              if (keyword.equals("anyOf") && value instanceof List<?> options) {
                options.forEach(
                    option ->
                        found.addAll(Casts.<Map<String, Object>>unchecked(option).entrySet()));
              } else {
                found.add(Map.entry(keyword, value));
              }
            });
    // A pattern that only Java understands is in no keyword.
    if (!rule.keywords().containsKey("pattern")
        && rule.params().get("pattern") instanceof String regex) {
      found.add(Map.entry("pattern", regex));
    }
  }
}
