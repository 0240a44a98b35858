package io.codecbind.internal.model;

import io.codecbind.internal.fault.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The description of a codec: a leaf, a container of other nodes, or a {@link Wrapper} around one.
 *
 * <p>{@link Derived}, {@link Lazy}, {@link Deferred} and {@link RecordSpec} stand for parts that
 * depend on the application's settings. Linking replaces them, so interpreters never meet them.
 */
public sealed interface Node {

  /** Any string. */
  record Text() implements Node {}

  /** True or false. */
  record Bool() implements Node {}

  /** A number that fits a Java type. */
  record Numeric(NumberKind kind) implements Node {}

  /** A string that is parsed into another type. */
  record Formatted(TextFormat format) implements Node {}

  /**
   * One of some scalars. Both maps lead from the wire form to the value; aliases are never written.
   * {@code others} may know a value for any other scalar.
   */
  record Choice(
      @Nullable Class<?> enumType,
      Map<Object, Object> values,
      Map<Object, Object> aliases,
      @Nullable Mapping others)
      implements Node {
    public Choice(
        @Nullable Class<?> enumType, Map<Object, Object> values, Map<Object, Object> aliases) {
      this(enumType, values, aliases, null);
    }

    public static Choice of(List<?> literals) {
      Map<Object, Object> values = new LinkedHashMap<>();
      literals.forEach(literal -> values.put(literal, literal));
      return new Choice(null, values, Map.of());
    }
  }

  /** Any JSON, as a {@code JsonNode} tree or as plain maps, lists and scalars. */
  record AnyJson(boolean tree) implements Node {}

  /** A type that Jackson reads and writes by itself. Linking supplies the bridge. */
  record Bridged(Class<?> type, @Nullable Bridge bridge) implements Node {}

  /** A JSON array that becomes a {@code List}, a {@code Set} or a Java array. */
  record Sequence(Node element, Class<?> type) implements Node {
    public boolean unique() {
      return type == Set.class;
    }
  }

  /** A JSON array with one node for each position. */
  record Tuple(List<Node> elements) implements Node {}

  /** A JSON object with free keys. */
  record Dictionary(Node key, Node value) implements Node {}

  /** A JSON object with declared fields. */
  record Struct(
      TypeUse type, List<Field> fields, boolean strict, @Nullable Rest rest, Assembly assembly)
      implements Node {
    public @Nullable Field component(String name) {
      return fields.stream()
          .filter(field -> name.equals(field.component()))
          .findFirst()
          .orElse(null);
    }

    /** Whether it decodes to a map of its keys, rather than to a record or a class. */
    public boolean loose() {
      return Map.class.isAssignableFrom(type.raw());
    }

    /** The field that names this variant of a tagged union. */
    public @Nullable Field tag() {
      return fields.stream().filter(field -> field.tag() != null).findFirst().orElse(null);
    }
  }

  /** The first of some options that accepts the input. */
  record Union(List<Node> options) implements Node {}

  /**
   * One of some objects, chosen by the value of a property. {@code fallback} is the tag that stands
   * in for a missing or unknown one.
   */
  record Tagged(String property, Map<String, Node> variants, @Nullable String fallback)
      implements Node {
    public Tagged(String property, Map<String, Node> variants) {
      this(property, variants, null);
    }

    /** Reads the tag, and gives a key of the variants. */
    public Node tags() {
      Choice known = Choice.of(List.copyOf(variants.keySet()));
      return fallback == null
          ? known
          : new Defaulted(
              new Choice(null, known.values(), Map.of(), unknown -> fallback),
              Fallback.of(fallback));
    }
  }

  /** A merge patch of what another node decodes. */
  record Patched(Node target) implements Node {}

  /** An object that is made of other codecs' fields, once those can be linked. */
  record Deferred(String chain, Class<?> type, BiFunction<TypeUse, UnaryOperator<Node>, Node> build)
      implements Node {}

  /** The codec that a type declares or that is derived for it. */
  record Derived(TypeUse type) implements Node {}

  /** A codec that is supplied on first use. */
  record Lazy(Object identity, Supplier<Node> supplier) implements Node {}

  /** A record's derived codec, with what its author changed. */
  record RecordSpec(
      Class<?> type, Map<String, Node> overrides, List<PairCheck> pairs, boolean strict)
      implements Node {
    public static RecordSpec of(Class<?> type) {
      return new RecordSpec(type, Map.of(), List.of(), false);
    }
  }

  /** A node that stands at the same place in the input as the one that it wraps. */
  sealed interface Wrapper extends Node {
    Node inner();

    Node withInner(Node inner);
  }

  /** Accepts null. */
  record NullOr(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new NullOr(other);
    }
  }

  /** Yields an {@code Optional}, which is empty when the value is omitted. */
  record Optionally(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Optionally(other);
    }
  }

  /** Yields a fallback when the value is omitted. */
  record Defaulted(Node inner, Fallback fallback) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Defaulted(other, fallback);
    }
  }

  /**
   * Applies rules. All of a list's rules are tried, but only to a value that the inner node
   * accepted.
   */
  record Checked(Node inner, List<Rule> rules) implements Wrapper {
    /** Adds a rule that is tried together with those that {@code node} ends in. */
    public static Checked and(Node node, Rule rule) {
      if (node instanceof Checked checked) {
        return new Checked(
            checked.inner, Stream.concat(checked.rules.stream(), Stream.of(rule)).toList());
      }
      return new Checked(node, List.of(rule));
    }

    @Override
    public Node withInner(Node other) {
      return new Checked(other, rules);
    }
  }

  /** Normalises a decoded value, keeping its type. */
  record Normalised(Node inner, Mapping function) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Normalised(other, function);
    }
  }

  /** Changes a decoded value's type; without {@code from} the codec cannot encode. */
  record Converted(Node inner, Mapping to, @Nullable Mapping from) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Converted(other, to, from);
    }
  }

  /**
   * A record that travels as its one component.
   *
   * @param rule the rule that {@code wrap} enforces, for a built-in value type
   */
  record Branded(
      Node inner,
      Class<?> type,
      Mapping wrap,
      Mapping unwrap,
      @Nullable Rule rule,
      @Nullable BeanRules beanRules)
      implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Branded(other, type, wrap, unwrap, rule, beanRules);
    }
  }

  /** Feeds the decoded value to another node. */
  record Piped(Node inner, Node next) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Piped(other, next);
    }
  }

  /** Checks a whole value; the paths of the faults are in component names. */
  record CrossChecked(Node inner, Metered<List<Fault>> check) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new CrossChecked(other, check);
    }
  }

  /**
   * Hands the JSON of a value, whose Java type and rules the inner node describes, to a mapper.
   *
   * @param written the type that the mapper writes, if a sample has shown it
   * @param retyped whether the inner node's schema no longer says what is written
   */
  record Delegated(
      Node inner,
      Bridge bridge,
      Reading reading,
      boolean writes,
      @Nullable JsonType written,
      boolean retyped)
      implements Wrapper {
    /** When the mapper reads. */
    public enum Reading {
      NEVER,
      /** JSON of the written type. What it refuses, the inner node may still accept. */
      FIRST,
      ALWAYS,
      /** Always, and it may make null of what was sent. */
      ALWAYS_OR_NULL;

      public boolean always() {
        return this == ALWAYS || this == ALWAYS_OR_NULL;
      }
    }

    /** The same, in a place that may hold null. */
    public Delegated orNull() {
      return reading.always()
          ? new Delegated(inner, bridge, Reading.ALWAYS_OR_NULL, writes, written, retyped)
          : this;
    }

    @Override
    public Node withInner(Node other) {
      return new Delegated(other, bridge, reading, writes, written, retyped);
    }
  }

  /** A number that is written in quotes, and read with or without them. */
  record Quoted(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Quoted(other);
    }
  }

  /** A struct whose instances a mapper has a say in writing. */
  record Presented(Node inner, Presenter presenter) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Presented(other, presenter);
    }
  }

  /** A field's struct, whose keys stand among those of the object that holds it. */
  record Inlined(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Inlined(other);
    }
  }

  /**
   * A value that is the only entry of an object.
   *
   * @param names the key that is written, and then others that are read
   * @param optional whether the value is also read without that object
   */
  record Enveloped(Node inner, List<String> names, boolean optional) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Enveloped(other, names, optional);
    }
  }

  /**
   * A union of objects whose keys tell which option reads one.
   *
   * @param keys those of each option
   * @param fallback the option for keys that do not tell, or -1
   */
  record Keyed(Node inner, List<Set<String>> keys, int fallback) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Keyed(other, keys, fallback);
    }
  }

  /**
   * Reads null as other JSON, which is given as a plain value; without one, as if it were left out.
   *
   * @param alsoOmitted whether that JSON also stands in when the value is left out
   */
  record NullAs(Node inner, @Nullable Object json, boolean alsoOmitted) implements Wrapper {
    /** In place of the JSON: null is a fault, though the value may be left out. */
    public static final Object REFUSED = new Object();

    @Override
    public Node withInner(Node other) {
      return new NullAs(other, json, alsoOmitted);
    }
  }

  /** Rewords the faults of the value itself, not those of its parts. */
  record Worded(Node inner, Consumer<Fault> reword) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Worded(other, reword);
    }
  }

  /** Keeps the value, and all below it, out of error reports. */
  record Secret(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Secret(other);
    }
  }

  /** Gives the schema a name. */
  record Named(Node inner, String name) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Named(other, name);
    }
  }

  /** Gives the schema an example, as a decoded value. */
  record Exemplified(Node inner, Object example) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Exemplified(other, example);
    }
  }

  /** Adds keywords to the schema, or replaces the schema with them. */
  record Documented(Node inner, Map<String, Object> keywords, boolean replace) implements Wrapper {
    /** Not a keyword: true leaves the field out of the schema. */
    public static final String HIDDEN = "$hidden";

    /** Not a keyword: whether to list the field as required, whatever the codec does. */
    public static final String REQUIRED = "$required";

    /** Not a keyword: a node whose schema stands in for the inner one's. */
    public static final String IMPLEMENTATION = "$implementation";

    @Override
    public Node withInner(Node other) {
      return new Documented(other, keywords, replace);
    }
  }

  /** A linked node that others share, and that may contain itself. Equal only to itself. */
  final class Ref implements Wrapper {
    private final @Nullable TypeUse type;
    private final List<Class<?>> groups;
    private @Nullable Node target;

    public Ref(@Nullable TypeUse type, List<Class<?>> groups) {
      this.type = type;
      this.groups = groups;
    }

    /** The type that the node describes; null for a lazy codec. */
    public @Nullable TypeUse type() {
      return type;
    }

    /** The validation groups that the node was linked for; none for the default group. */
    public List<Class<?>> groups() {
      return groups;
    }

    public void resolve(Node target) {
      this.target = target;
    }

    /** The target; while that is still being linked, a node about which nothing is known. */
    @Override
    public Node inner() {
      return target != null ? target : new Derived(type != null ? type : TypeUse.ANY);
    }

    @Override
    public Node withInner(Node other) {
      return other;
    }
  }

  /** The exception for a node that an interpreter has no case for. */
  static IllegalStateException unexpected(Node node) {
    return new IllegalStateException("Unexpected node " + node.getClass().getSimpleName());
  }
}
