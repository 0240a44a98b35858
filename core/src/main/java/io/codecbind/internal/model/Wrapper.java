package io.codecbind.internal.model;

import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node that stands at the same place in the input as the one that it wraps. */
public sealed interface Wrapper extends Node {
  Node inner();

  Node withInner(Node inner);

  /** Calls the visitor's method for this kind of wrapper. */
  <R> R accept(WrapperVisitor<R> visitor);

  @Override
  default <R> R accept(NodeVisitor<R> visitor) {
    return visitor.visitWrapper(this);
  }

  /** Accepts null. */
  record NullOr(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new NullOr(other);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitNullOr(this);
    }
  }

  /** Yields an {@code Optional}, which is empty when the value is omitted. */
  record Optionally(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Optionally(other);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitOptionally(this);
    }
  }

  /** Yields a fallback when the value is omitted. */
  record Defaulted(Node inner, DefaultSupplier fallback) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Defaulted(other, fallback);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitDefaulted(this);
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitChecked(this);
    }
  }

  /** Normalises a decoded value, keeping its type. */
  record Normalised(Node inner, Mapping function) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Normalised(other, function);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitNormalised(this);
    }
  }

  /** Changes a decoded value's type; without {@code from} the codec cannot encode. */
  record Converted(Node inner, Mapping to, @Nullable Mapping from) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Converted(other, to, from);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitConverted(this);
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitBranded(this);
    }
  }

  /** Feeds the decoded value to another node. */
  record Piped(Node inner, Node next) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Piped(other, next);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitPiped(this);
    }
  }

  /** Checks a whole value; the paths of the faults are in component names. */
  record CrossChecked(Node inner, BudgetedMapping<List<Fault>> check) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new CrossChecked(other, check);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitCrossChecked(this);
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
      JacksonBridge bridge,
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
      /**
       * Any object or array, which may have a type id. What it refuses, the inner node may accept.
       */
      TYPED,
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitDelegated(this);
    }
  }

  /** A number that is written in quotes, and read with or without them. */
  record Quoted(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Quoted(other);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitQuoted(this);
    }
  }

  /** A struct whose instances a mapper has a say in writing. */
  record Presented(Node inner, InstanceWriter presenter) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Presented(other, presenter);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitPresented(this);
    }
  }

  /** A field's struct, whose keys stand among those of the object that holds it. */
  record Inlined(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Inlined(other);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitInlined(this);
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitEnveloped(this);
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitKeyed(this);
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitNullAs(this);
    }
  }

  /** Rewords the faults of the value itself, not those of its parts. */
  record Worded(Node inner, Consumer<Fault> reword) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Worded(other, reword);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitWorded(this);
    }
  }

  /** Keeps the value, and all below it, out of error reports. */
  record Secret(Node inner) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Secret(other);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitSecret(this);
    }
  }

  /** Gives the schema a name. */
  record Named(Node inner, String name) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Named(other, name);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitNamed(this);
    }
  }

  /** Gives the schema an example, as a decoded value. */
  record Exemplified(Node inner, Object example) implements Wrapper {
    @Override
    public Node withInner(Node other) {
      return new Exemplified(other, example);
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitExemplified(this);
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

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitDocumented(this);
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
      return target != null ? target : new Unlinked.Derived(type != null ? type : TypeUse.ANY);
    }

    @Override
    public Node withInner(Node other) {
      return other;
    }

    @Override
    public <R> R accept(WrapperVisitor<R> visitor) {
      return visitor.visitRef(this);
    }
  }
}
