package io.codecbind.internal.model;

import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.TypeUse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The description of a codec: a leaf, a container of other nodes, a {@link Wrapper} around one, or
 * a part that is still {@link Unlinked}.
 */
public sealed interface Node
    permits Node.Text,
        Node.Bool,
        Node.Numeric,
        Node.Formatted,
        Node.Choice,
        Node.AnyJson,
        Node.Bridged,
        Node.Sequence,
        Node.Tuple,
        Node.Dictionary,
        Node.Struct,
        Node.Union,
        Node.Tagged,
        Node.Patched,
        Wrapper,
        Unlinked {

  /** Calls the visitor's method for this kind of node. */
  <R> R accept(NodeVisitor<R> visitor);

  /** Any string. */
  record Text() implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitText(this);
    }
  }

  /** True or false. */
  record Bool() implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitBool(this);
    }
  }

  /** A number that fits a Java type. */
  record Numeric(NumberKind kind) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitNumeric(this);
    }
  }

  /** A string that is parsed into another type. */
  record Formatted(TextFormat format) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitFormatted(this);
    }
  }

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

    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitChoice(this);
    }
  }

  /** Any JSON, as a {@code JsonNode} tree or as plain maps, lists and scalars. */
  record AnyJson(boolean tree) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitAnyJson(this);
    }
  }

  /** A type that Jackson reads and writes by itself. Linking supplies the bridge. */
  record Bridged(Class<?> type, @Nullable JacksonBridge bridge) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitBridged(this);
    }
  }

  /** A JSON array that becomes a {@code List}, a {@code Set} or a Java array. */
  record Sequence(Node element, Class<?> type) implements Node {
    public boolean unique() {
      return type == Set.class;
    }

    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitSequence(this);
    }
  }

  /** A JSON array with one node for each position. */
  record Tuple(List<Node> elements) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitTuple(this);
    }
  }

  /** A JSON object with free keys. */
  record Dictionary(Node key, Node value) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitDictionary(this);
    }
  }

  /** A JSON object with declared fields. */
  record Struct(
      TypeUse type,
      List<Field> fields,
      boolean strict,
      @Nullable AdditionalProperties rest,
      Instantiation assembly)
      implements Node, ObjectModel {
    public @Nullable Field component(String name) {
      return fields.stream()
          .filter(field -> name.equals(field.component()))
          .findFirst()
          .orElse(null);
    }

    /** The field that has a key among its {@link Field#names}. */
    public @Nullable Field field(String key) {
      return fields.stream().filter(field -> field.names().contains(key)).findFirst().orElse(null);
    }

    @Override
    public boolean constrained() {
      return assembly.constrained();
    }

    @Override
    public Object create(Function<FieldModel, @Nullable Object> given) {
      @Nullable Object[] values = new Object[assembly.arity()];
      assembly.unread().forEach((position, fallback) -> values[position] = fallback.get());
      inputFields().forEach(field -> values[field.index()] = given.apply(field));
      return assembly.creator().create(values);
    }

    @Override
    public boolean loose() {
      return Map.class.isAssignableFrom(type.raw());
    }

    /** The fields that input can set. */
    public List<Field> inputFields() {
      return fields.stream().filter(Field::read).toList();
    }

    @Override
    public @Nullable Field tag() {
      return fields.stream().filter(field -> field.tag() != null).findFirst().orElse(null);
    }

    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitStruct(this);
    }
  }

  /** The first of some options that accepts the input. */
  record Union(List<Node> options) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitUnion(this);
    }
  }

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
              DefaultSupplier.of(fallback));
    }

    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitTagged(this);
    }
  }

  /**
   * A merge patch of what another node decodes. {@code wrap} makes the public type of the document
   * that was read.
   */
  record Patched(Node target, Mapping wrap) implements Node {
    @Override
    public <R> R accept(NodeVisitor<R> visitor) {
      return visitor.visitPatched(this);
    }
  }
}
