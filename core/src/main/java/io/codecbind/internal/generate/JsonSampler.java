package io.codecbind.internal.generate;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.Sampler;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Draws valid JSON, as maps, lists and scalars, for a linked description. Each part is proposed
 * from its hints and then judged by its own reader, so a refinement costs retries of that part
 * alone. Not thread-safe.
 */
public final class JsonSampler implements Sampler {
  private static final int TRIES = 500;

  /** From this depth on, a value is as small as it may be, so that recursion ends. */
  private static final int DEEP = 4;

  private static final int ENDLESS = 60;

  /**
   * What drawing needs from the other interpreters.
   *
   * @param reader compiles the reader of a node's JSON
   * @param wireForm gives the JSON that a node writes for a value; null if the node only decodes
   */
  public record Interpreters(
      Function<Node, Function<@Nullable Object, Outcome>> reader,
      BiFunction<Node, @Nullable Object, @Nullable Object> wireForm) {}

  private final Node root;
  private final Interpreters interpreters;
  private final Map<Class<?>, Function<Random, ?>> byType;
  private final Map<String, Function<Random, ?>> byField;
  private final TextGenerator texts;
  private final IdentityHashMap<Node, Function<@Nullable Object, Outcome>> readers =
      new IdentityHashMap<>();

  /** A place in the value: its path without indices, as in {@code items[].sku}. */
  private record Spot(String path, int depth, RandomChoices dice) {
    Spot into(String step) {
      return new Spot(
          path.isEmpty() || step.startsWith("[") ? path + step : path + "." + step,
          depth + 1,
          dice);
    }

    boolean sparing() {
      return depth >= DEEP;
    }
  }

  public JsonSampler(
      Node root,
      Interpreters interpreters,
      Map<Class<?>, Function<Random, ?>> byType,
      Map<String, Function<Random, ?>> byField,
      Patterns patterns) {
    this.root = root;
    this.interpreters = interpreters;
    this.byType = byType;
    this.byField = byField;
    this.texts = new TextGenerator(patterns);
  }

  @Override
  public List<Mutation> mutations(@Nullable Object valid, Random random) {
    return Mutations.of(this, root, valid, random);
  }

  @Override
  public boolean hasPath(String name, String path) {
    return FieldPaths.exist(root, name, path);
  }

  @Override
  public @Nullable Object draw(String name, Random random) {
    return draw(root, new Spot(name, 0, new RandomChoices(random)));
  }

  /** JSON that a node's structure allows, whatever the rules around it say. */
  @Nullable Object unruly(Node node, Random random) {
    return NodeTraits.scalar(node)
        ? core(
            NodeTraits.core(node),
            KeywordHints.of(NodeTraits.core(node)),
            new Spot("", 0, new RandomChoices(random)),
            0)
        : null;
  }

  private @Nullable Object draw(Node node, Spot spot) {
    if (spot.depth > ENDLESS) {
      throw new IllegalStateException(
          "No value ends, since " + NodeTraits.name(node) + " must always contain itself");
    }
    Outcome last = null;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      Object json = propose(node, spot, attempt);
      last = read(node, json);
      if (!last.failed()) {
        return json;
      }
    }
    String field = spot.path.isEmpty() ? "root" : spot.path;
    throw new IllegalStateException(
        "No valid "
            + NodeTraits.name(node)
            + " was found for "
            + field
            + " in "
            + TRIES
            + " tries; the last had "
            + requireNonNull(last).faults().all()
            + ". Supply a generator, with at(\""
            + field
            + "\", …) or with(type, …)");
  }

  private Outcome read(Node node, @Nullable Object json) {
    return readers.computeIfAbsent(node, interpreters.reader).apply(json);
  }

  private @Nullable Object propose(Node node, Spot spot, int attempt) {
    RandomChoices dice = spot.dice;
    Function<Random, ?> own = byField.get(spot.path.isEmpty() ? "root" : spot.path);
    if (own != null) {
      Object value = own.apply(dice.random());
      Class<?> type = NodeTraits.javaType(node);
      return interpreters.wireForm.apply(
          type != null && type.isInstance(value) ? node : new AnyJson(false), value);
    } else if (NodeTraits.takesNull(node) && (spot.sparing() ? attempt == 0 : dice.oneIn(6))) {
      return null;
    }
    for (Node part : NodeTraits.spine(node)) {
      Class<?> type = NodeTraits.javaType(part);
      Function<Random, ?> typed = type == null ? null : byType.get(type);
      if (typed != null) {
        return interpreters.wireForm.apply(part, typed.apply(dice.random()));
      } else if (part instanceof Enveloped envelope) {
        return Collections.singletonMap(
            envelope.names().get(0), draw(envelope.inner(), spot.into(envelope.names().get(0))));
      } else if (part instanceof Exemplified example && dice.oneIn(10)) {
        return interpreters.wireForm.apply(example.inner(), example.example());
      } else if (part instanceof Piped piped
          && NodeTraits.converts(piped.inner())
          && !dice.oneIn(5)) {
        // The far side knows the rules, and a two-way conversion can carry its value back.
        Object json =
            interpreters.wireForm.apply(
                piped, read(piped.next(), draw(piped.next(), spot)).value());
        if (json != null) {
          return json;
        }
      }
    }
    KeywordHints hints = KeywordHints.of(node);
    List<Object> examples = hints.all("examples", Object.class);
    return !examples.isEmpty() && dice.oneIn(20)
        ? dice.pick(examples)
        : core(NodeTraits.core(node), hints, spot, attempt);
  }

  private @Nullable Object core(Node node, KeywordHints hints, Spot spot, int attempt) {
    return node.accept(new Proposal(hints, spot, attempt)).orElse(null);
  }

  /** Proposes JSON of a node's structure. The caller has dealt with its wrappers. */
  private final class Proposal implements NodeVisitor<Optional<Object>> {
    private final KeywordHints hints;
    private final Spot spot;
    private final RandomChoices dice;
    private final int attempt;

    Proposal(KeywordHints hints, Spot spot, int attempt) {
      this.hints = hints;
      this.spot = spot;
      this.dice = spot.dice;
      this.attempt = attempt;
    }

    @Override
    public Optional<Object> visitText(Text node) {
      return Optional.of(texts.propose(hints, dice));
    }

    @Override
    public Optional<Object> visitBool(Bool node) {
      return Optional.of(dice.oneIn(2));
    }

    @Override
    public Optional<Object> visitNumeric(Numeric node) {
      return Optional.of(NumberGenerator.propose(node.kind(), hints, dice));
    }

    @Override
    public Optional<Object> visitFormatted(Formatted node) {
      return Optional.of(texts.propose(node.format(), hints, dice));
    }

    @Override
    public Optional<Object> visitChoice(Choice node) {
      return Optional.of(dice.pick(List.copyOf(node.values().keySet())));
    }

    @Override
    public Optional<Object> visitAnyJson(AnyJson node) {
      return Optional.of(anything());
    }

    @Override
    public Optional<Object> visitBridged(Bridged node) {
      return Optional.of(anything());
    }

    @Override
    public Optional<Object> visitSequence(Sequence node) {
      int size = size(hints, "Items", spot);
      Collection<@Nullable Object> items =
          node.unique() ? new LinkedHashSet<>() : new ArrayList<>();
      for (int i = 0; i < 10 * size && items.size() < size; i++) {
        items.add(draw(node.element(), spot.into("[]")));
      }
      return Optional.of(new ArrayList<@Nullable Object>(items));
    }

    @Override
    public Optional<Object> visitTuple(Tuple node) {
      return Optional.of(
          node.elements().stream().map(element -> draw(element, spot.into("[]"))).toList());
    }

    @Override
    public Optional<Object> visitDictionary(Dictionary node) {
      return Optional.of(dictionary(node, size(hints, "Properties", spot), spot));
    }

    @Override
    public Optional<Object> visitStruct(Struct node) {
      return Optional.of(struct(node, spot, attempt));
    }

    @Override
    public Optional<Object> visitUnion(Union node) {
      return Optional.ofNullable(draw(option(node.options(), spot), spot));
    }

    @Override
    public Optional<Object> visitTagged(Tagged node) {
      Node variant = option(List.copyOf(node.variants().values()), spot);
      String tag =
          node.variants().entrySet().stream()
              .filter(each -> each.getValue().equals(variant))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow();
      return Optional.ofNullable(
          draw(variant, spot) instanceof Map<?, ?> fields
              ? Mutations.with(Casts.unchecked(fields), node.property(), tag)
              : null);
    }

    @Override
    public Optional<Object> visitPatched(Patched node) {
      // A whole value keeps the rules between its fields, whatever it is applied to.
      return Optional.ofNullable(dice.oneIn(5) ? Map.of() : draw(node.target(), spot));
    }

    @Override
    public Optional<Object> visitWrapper(Wrapper node) {
      return node.inner().accept(this);
    }

    private Object anything() {
      Object scalar =
          dice.pick(
              List.<Object>of(
                  texts.propose(hints, dice),
                  NumberGenerator.propose(NumberKind.INT, hints, dice),
                  dice.oneIn(2)));
      return dice.pick(List.of(scalar, scalar, List.of(scalar), Map.of("key", scalar), Map.of()));
    }
  }

  private Map<String, @Nullable Object> struct(Struct struct, Spot spot, int attempt) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    Object previous = null;
    for (Field field : struct.fields()) {
      if (field.tag() != null) {
        json.put(field.name(), field.tag());
      } else if (field.read()
          && !(NodeTraits.omittable(field.node())
              && (spot.sparing() ? attempt == 0 : spot.dice.oneIn(3)))) {
        // Chance alone would never make a confirmation equal its field.
        boolean repeat =
            attempt > 3
                && previous != null
                && spot.dice.oneIn(3)
                && !byField.containsKey(spot.into(field.name()).path)
                && !read(field.node(), previous).failed();
        previous = repeat ? previous : draw(field.node(), spot.into(field.name()));
        if (field.inlined() == null) {
          json.put(field.name(), previous);
        } else if (previous instanceof Map<?, ?> keys) {
          json.putAll(Casts.<Map<String, @Nullable Object>>unchecked(keys));
        }
      }
    }
    AdditionalProperties rest = struct.rest();
    if (rest != null) {
      dictionary(rest.asMap(), spot.dice.random().nextInt(2), spot).forEach(json::putIfAbsent);
    }
    return json;
  }

  private Map<String, @Nullable Object> dictionary(Dictionary map, int size, Spot spot) {
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < 10 * size && entries.size() < size; i++) {
      entries.put(
          String.valueOf(draw(map.key(), spot.into("[key]"))), draw(map.value(), spot.into("[]")));
    }
    return entries;
  }

  private static int size(KeywordHints hints, String of, Spot spot) {
    int least = hints.least(of);
    return spot.sparing()
        ? least
        : spot.dice.count(
            least, spot.depth > 1 ? Math.min(hints.most(of), least + 3) : hints.most(of), 3);
  }

  private static Node option(List<Node> options, Spot spot) {
    List<Node> ending =
        spot.sparing() ? options.stream().filter(JsonSampler::flat).toList() : options;
    return spot.dice.pick(ending.isEmpty() ? options : ending);
  }

  /** Whether a node has a value without records inside it. */
  private static boolean flat(Node node) {
    Node core = NodeTraits.core(node);
    if (core instanceof Struct struct) {
      return struct.fields().stream()
          .map(Field::node)
          .allMatch(
              part ->
                  NodeTraits.omittable(part)
                      || NodeTraits.nullable(part)
                      || NodeTraits.scalar(part));
    }
    return !(core instanceof Tuple tuple) || tuple.elements().stream().allMatch(NodeTraits::scalar);
  }
}
