package io.codecbind.internal.model;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Mistake;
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
    @Nullable String tag) {

  /** Which way a field travels, seen from the server. */
  public enum Direction {
    BOTH,
    /** Written, and dropped when it is sent. */
    OUT,
    /** Read, and never written. */
    IN
  }

  /** Which values are left out when writing, beside an empty {@code Optional}. */
  public enum Inclusion {
    ALWAYS,
    NON_NULL,
    NON_EMPTY,
    NON_DEFAULT
  }

  public boolean read() {
    return direction != Direction.OUT;
  }

  public boolean written() {
    return direction != Direction.IN;
  }

  /** The name and then the aliases. */
  public List<String> names() {
    return Stream.concat(Stream.of(name), aliases.stream()).toList();
  }

  public Field withNode(Node other) {
    return new Field(name, aliases, component, index, other, getter, direction, inclusion, tag);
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
          throw new Mistake(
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
