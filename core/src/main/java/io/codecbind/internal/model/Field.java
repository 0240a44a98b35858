package io.codecbind.internal.model;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.ValueModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key of a JSON object.
 *
 * @param component the Java name; null for a union's tag that no component holds
 * @param index the position among the constructor's arguments, or -1
 * @param tag the constant value, if this is a union's tag
 */
public record Field(
    String name,
    List<String> aliases,
    @Nullable String component,
    int index,
    Node node,
    Mapping getter,
    Direction direction,
    Inclusion inclusion,
    @Nullable String tag)
    implements FieldModel {

  /** Which way a field travels, seen from the server. */
  public enum Direction {
    BOTH,
    /** Written, and dropped when it is sent. */
    OUT,
    /** Read, and never written. */
    IN,
    /** Hidden: never written, and dropped when it is sent. */
    NONE;

    public static Direction of(boolean read, boolean written) {
      return read ? (written ? BOTH : IN) : (written ? OUT : NONE);
    }

    public boolean read() {
      return this == BOTH || this == IN;
    }

    public boolean written() {
      return this == BOTH || this == OUT;
    }
  }

  /** Which values are left out when writing, beside an empty {@code Optional}. */
  public enum Inclusion {
    ALWAYS,
    NON_NULL,
    NON_EMPTY,
    NON_DEFAULT,
    /** Any, as a mapper decides for each instance. */
    UNDECIDED
  }

  @Override
  public boolean read() {
    return direction.read();
  }

  @Override
  public boolean unwrapped() {
    return NodeTraits.inlined(node);
  }

  @Override
  public ValueModel model() {
    return new NodeModel(node);
  }

  @Override
  public @Nullable Object get(Object instance) {
    return getter.apply(instance);
  }

  public boolean written() {
    return direction.written();
  }

  /** The struct whose keys stand in this field's place; null if it has a key of its own. */
  public Node.@Nullable Struct inlined() {
    return NodeTraits.inlined(node) ? (Node.Struct) NodeTraits.core(node) : null;
  }

  /** What it adds to the path of a fault. */
  public @Nullable String segment() {
    return NodeTraits.inlined(node) ? null : name;
  }

  /** The name and then the aliases, or all those of the fields that stand in its place. */
  @Override
  public List<String> names() {
    Node.Struct inlined = inlined();
    return inlined != null
        ? inlined.fields().stream().flatMap(field -> field.names().stream()).toList()
        : Stream.concat(Stream.of(name), aliases.stream()).toList();
  }

  public Field withNode(Node other) {
    return new Field(name, aliases, component, index, other, getter, direction, inclusion, tag);
  }

  /** This field, travelling only in those ways that another direction allows too. */
  public Field limitedTo(Direction other) {
    Direction both = Direction.of(read() && other.read(), written() && other.written());
    return new Field(name, aliases, component, index, node, getter, both, inclusion, tag);
  }

  public Field undecided() {
    return new Field(
        name, aliases, component, index, node, getter, direction, Inclusion.UNDECIDED, tag);
  }

  public Field withAlias(String alias) {
    List<String> all = Stream.concat(aliases.stream(), Stream.of(alias)).toList();
    return new Field(name, all, component, index, node, getter, direction, inclusion, tag);
  }

  /** This field as a part of another object. */
  public Field at(String key, int position, Mapping accessor) {
    return new Field(name, aliases, key, position, node, accessor, direction, inclusion, tag);
  }

  /** The fields, unless two have a wire name in common. */
  public static List<Field> distinct(List<Field> fields) {
    Map<String, Field> taken = new HashMap<>();
    for (Field field : fields) {
      for (String name : field.names()) {
        Field other = taken.put(name, field);
        if (other != null) {
          throw new InvalidDeclarationException(
              requireNonNullElse(other.component(), "the tag")
                  + " and "
                  + field.component()
                  + " both have the wire name "
                  + name
                  + ". Rename one with @JsonProperty");
        }
      }
    }
    return List.copyOf(fields);
  }
}
