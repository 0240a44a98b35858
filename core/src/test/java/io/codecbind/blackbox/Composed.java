package io.codecbind.blackbox;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.Struct;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A codec of random containers and transforms around strings, with a way to make valid JSON for it.
 */
record Composed(Codec<Object> codec, Object json, Map<List<Object>, Integer> transformsByLeaf) {

  record Masked(Object a, Object b) {
    @Override
    public Object a() {
      return a instanceof String ? "****" : a;
    }
  }

  static final class Box {
    private Object a;
    private final List<Object> b = new CopyOnWriteArrayList<>();

    public Object getA() {
      return a;
    }

    public void setA(Object a) {
      this.a = a;
    }

    public List<Object> getB() {
      return b;
    }

    public void setB(List<Object> others) {
      b.clear();
      b.addAll(others);
    }
  }

  static Composed of(Random random, int depth) {
    if (depth == 0) {
      return new Composed(
          erased(Codecs.string().maxLength(3)), "v" + random.nextInt(100), Map.of(List.of(), 0));
    }
    Composed a = of(random, depth - 1);
    Composed b = of(random, random.nextInt(depth));
    Composed made =
        switch (random.nextInt(7)) {
          case 0 -> object(Codecs.struct().extend("a", a.codec).extend("b", b.codec), a, b);
          case 1 -> object(Codecs.struct().extend("a", a.codec).otherKeys(b.codec), a, b);
          case 2 ->
              object(
                  Codecs.record(Masked.class).field(Masked::a, a.codec).field(Masked::b, b.codec),
                  a,
                  b);
          case 3 ->
              object(
                  Codecs.record(Box.class)
                      .field(Box::getA, a.codec)
                      .field(Box::getB, Codecs.list(b.codec)),
                  a,
                  list(b));
          case 4 -> object(Codecs.map(a.codec), a, a);
          case 5 ->
              object(
                  Codecs.union(
                      Codecs.struct().extend("other", Codecs.integer()),
                      Codecs.struct().extend("a", a.codec).extend("b", b.codec)),
                  a,
                  b);
          default -> list(a);
        };
    if (random.nextInt(3) > 0) {
      return made;
    }
    Map<List<Object>, Integer> counts = new LinkedHashMap<>(made.transformsByLeaf);
    counts.replaceAll((path, count) -> count + 1);
    return new Composed(made.codec.transform(Composed::marked), made.json, counts);
  }

  private static Composed list(Composed element) {
    return new Composed(
        erased(Codecs.list(element.codec)),
        List.of(element.json, element.json),
        under(0, element, 1, element));
  }

  private static Composed object(Codec<?> codec, Composed a, Composed b) {
    return new Composed(
        erased(codec), new TreeMap<>(Map.of("a", a.json, "b", b.json)), under("a", a, "b", b));
  }

  private static Map<List<Object>, Integer> under(
      Object one, Composed first, Object other, Composed second) {
    Map<List<Object>, Integer> leaves = new LinkedHashMap<>();
    first.transformsByLeaf.forEach((path, count) -> leaves.put(prepended(one, path), count));
    second.transformsByLeaf.forEach((path, count) -> leaves.put(prepended(other, path), count));
    return leaves;
  }

  private static List<Object> prepended(Object step, List<Object> path) {
    return Stream.concat(Stream.of(step), path.stream()).toList();
  }

  /** Stands for hashing: it adds a mark to each string, and changes a class in place. */
  private static Object marked(Object value) {
    if (value instanceof Masked masked) {
      return new Masked(marked(masked.a), marked(masked.b));
    } else if (value instanceof Box box) {
      box.a = marked(box.a);
      box.b.replaceAll(Composed::marked);
      return box;
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Object> entries = new LinkedHashMap<>();
      map.forEach((key, part) -> entries.put((String) key, marked(part)));
      return value instanceof Struct ? Struct.of(entries) : entries;
    }
    return value instanceof List<?> list
        ? list.stream().map(Composed::marked).toList()
        : value + "#";
  }

  /** Each string in a decoded value, as it is held. */
  static Map<List<Object>, Object> leaves(Object value) {
    Map<?, ?> parts =
        value instanceof Masked masked
            ? Map.of("a", masked.a, "b", masked.b)
            : value instanceof Box box
                ? Map.of("a", box.a, "b", box.b)
                : value instanceof List<?> list
                    ? IntStream.range(0, list.size())
                        .boxed()
                        .collect(Collectors.toMap(index -> index, list::get))
                    : value instanceof Map<?, ?> map ? map : null;
    if (parts == null) {
      return Map.of(List.of(), value);
    }
    Map<List<Object>, Object> leaves = new HashMap<>();
    parts.forEach(
        (key, part) ->
            leaves(part).forEach((path, leaf) -> leaves.put(prepended(key, path), leaf)));
    return leaves;
  }

  /** Some input for a codec, which can be put inside random containers. */
  record Placed(Codec<Object> codec, String json) {
    Placed(Codec<?> codec, CharSequence json) {
      this(erased(codec), json.toString());
    }

    Placed inside(Random random, int levels) {
      if (levels == 0) {
        return this;
      }
      Placed outer =
          switch (random.nextInt(7)) {
            case 0 -> new Placed(Codecs.list(codec), "[" + json + "]");
            case 1 -> new Placed(Codecs.map(codec), "{\"k\":" + json + "}");
            case 2 -> new Placed(Codecs.struct().extend("a", codec), "{\"a\":" + json + "}");
            case 3 -> new Placed(Codecs.struct().otherKeys(codec), "{\"k\":" + json + "}");
            case 4 ->
                new Placed(Codecs.tuple(Codecs.bool(), codec.nullish()), "[true," + json + "]");
            case 5 -> new Placed(Codecs.union(Codecs.list(codec), Codecs.bool()), "[" + json + "]");
            default ->
                new Placed(
                    Conversions.jsonFromString(Codecs.list(codec)),
                    Codecs.string().encode("[" + json + "]"));
          };
      return outer.inside(random, levels - 1);
    }
  }

  @SuppressWarnings("unchecked")
  static Codec<Object> erased(Codec<?> codec) {
    return (Codec<Object>) codec;
  }
}
