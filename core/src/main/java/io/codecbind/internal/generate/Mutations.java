package io.codecbind.internal.generate;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.ChildNodes;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.spi.Sampler.Mutation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes valid JSON in one place, in the ways that are likely to break one rule there. */
final class Mutations {

  private static final int LARGEST = 10_000;

  private final JsonSampler generator;
  private final Random random;
  private final List<Mutation> found = new ArrayList<>();

  private Mutations(JsonSampler generator, Random random) {
    this.generator = generator;
    this.random = random;
  }

  static List<Mutation> of(
      JsonSampler generator, Node root, @Nullable Object valid, Random random) {
    Mutations mutations = new Mutations(generator, random);
    mutations.walk(root, valid, "", part -> part);
    return mutations.found;
  }

  /** The function {@code whole} gives the whole JSON, with this part replaced. */
  private void walk(
      Node node, @Nullable Object json, String place, UnaryOperator<@Nullable Object> whole) {
    replacements(node, json).forEach(other -> found.add(new Mutation(place, whole.apply(other))));
    parts(NodeTraits.core(node), json, place, whole);
  }

  private void parts(
      Node core, @Nullable Object json, String place, UnaryOperator<@Nullable Object> whole) {
    if (json instanceof List<?> && (core instanceof Sequence || core instanceof Tuple)) {
      List<@Nullable Object> items = Casts.unchecked(json);
      List<Node> nodes = ChildNodes.of(core);
      for (int i = 0; i < Math.min(nodes.size(), items.size()); i++) {
        int index = i;
        walk(
            nodes.get(i),
            items.get(i),
            place + "/" + i,
            item -> whole.apply(with(items, index, item)));
      }
    } else if (json instanceof Map<?, ?>) {
      Map<String, @Nullable Object> entries = Casts.unchecked(json);
      if (core instanceof Patched patch) {
        parts(NodeTraits.core(patch.target()), json, place, whole);
      } else if (core instanceof Tagged tagged
          && entries.get(tagged.property()) instanceof String tag) {
        entry(new Text(), entries, tagged.property(), place + "/" + tagged.property(), whole);
        parts(
            NodeTraits.core(requireNonNull(tagged.variants().get(tag))),
            json,
            place + "/" + tag,
            whole);
      } else if (core instanceof Dictionary map) {
        entries.keySet().stream()
            .limit(1)
            .forEach(key -> entry(map.value(), entries, key, place + "/*", whole));
      } else if (core instanceof Struct struct) {
        struct.fields().stream()
            .filter(field -> field.read() && field.tag() == null && field.inlined() == null)
            .forEach(
                field ->
                    entry(field.node(), entries, field.name(), place + "/" + field.name(), whole));
        found.add(new Mutation(place, whole.apply(with(entries, "unexpected", "text"))));
      }
    }
  }

  private void entry(
      Node node,
      Map<String, @Nullable Object> entries,
      String key,
      String place,
      UnaryOperator<@Nullable Object> whole) {
    Map<String, @Nullable Object> without = new LinkedHashMap<>(entries);
    without.remove(key);
    found.add(new Mutation(place, whole.apply(without)));
    walk(node, entries.get(key), place, value -> whole.apply(with(entries, key, value)));
  }

  private List<@Nullable Object> replacements(Node node, @Nullable Object json) {
    List<@Nullable Object> others = new ArrayList<>(Arrays.asList(null, "?!", 12, true, List.of()));
    KeywordHints hints = KeywordHints.of(node);
    if (json instanceof String text) {
      others.addAll(
          List.of(
              "",
              " ",
              " " + text,
              text + "!",
              text + "é",
              text.toUpperCase(Locale.ROOT),
              text.toLowerCase(Locale.ROOT)));
      outside(hints, "Length")
          .forEach(
              length ->
                  others.add(
                      (text
                              + (text.isEmpty()
                                      ? "a"
                                      : text.substring(text.offsetByCodePoints(text.length(), -1)))
                                  .repeat(length))
                          .substring(0, length)));
    } else if (json instanceof Number number) {
      others.add(NumberKind.decimal(number).add(new BigDecimal("0.5")));
      for (BigDecimal bound :
          hints.numbers("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum")) {
        others.addAll(List.of(bound.subtract(BigDecimal.ONE), bound, bound.add(BigDecimal.ONE)));
      }
    } else if (json instanceof List<?> items && !items.isEmpty()) {
      others.add(Collections.nCopies(2, items.get(0)));
      outside(hints, "Items")
          .forEach(
              size ->
                  others.add(
                      IntStream.range(0, size)
                          .mapToObj(i -> items.get(i % items.size()))
                          .toList()));
    } else if (json instanceof Map<?, ?>) {
      others.add(Map.of());
    }
    Stream.generate(() -> generator.unruly(node, random)).limit(3).forEach(others::add);
    return others;
  }

  /** The counts just outside the bounds. */
  private static IntStream outside(KeywordHints hints, String of) {
    return LongStream.of(hints.least(of) - 1L, hints.most(of) + 1L)
        .filter(count -> count >= 0 && count <= LARGEST)
        .mapToInt(Math::toIntExact);
  }

  private static List<@Nullable Object> with(
      List<@Nullable Object> items, int index, @Nullable Object item) {
    List<@Nullable Object> copy = new ArrayList<>(items);
    copy.set(index, item);
    return copy;
  }

  static Map<String, @Nullable Object> with(
      Map<String, @Nullable Object> entries, String key, @Nullable Object value) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>(entries);
    copy.put(key, value);
    return copy;
  }
}
