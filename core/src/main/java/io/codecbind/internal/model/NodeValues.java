package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Relates decoded values to the nodes that describe them. */
public final class NodeValues {
  private NodeValues() {}

  /** The elements of a collection or an array. */
  public static Collection<?> elements(Object sequence) {
    if (sequence instanceof Collection<?> collection) {
      return collection;
    }
    if (sequence instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return IntStream.range(0, Array.getLength(sequence))
        .mapToObj(i -> Array.get(sequence, i))
        .toList();
  }

  /** The size of a collection, a map or an array. */
  public static int size(Object container) {
    if (container instanceof Collection<?> collection) {
      return collection.size();
    }
    return container instanceof Map<?, ?> map ? map.size() : Array.getLength(container);
  }

  /** What a wrapper's inner node decoded, given the wrapper's value. One-way steps give null. */
  public static @Nullable Object unwrap(Wrapper wrapper, Object value) {
    if (wrapper instanceof Optionally) {
      return ((Optional<?>) value).orElse(null);
    } else if (wrapper instanceof Branded branded) {
      return branded.unwrap().apply(value);
    } else if (wrapper instanceof Converted converted) {
      Mapping from = converted.from();
      return from == null ? null : from.apply(value);
    } else if (wrapper instanceof Piped piped) {
      return unwrapAll(piped.next(), value);
    }
    return value;
  }

  /** What the node's core decoded, given the node's value. */
  public static @Nullable Object unwrapAll(Node node, @Nullable Object value) {
    while (value != null && node instanceof Wrapper wrapper) {
      value = unwrap(wrapper, value);
      node = wrapper.inner();
    }
    return value;
  }

  /**
   * Whether a value has the Java shape that a node decodes to, which picks the option of a union.
   */
  public static boolean fits(Node node, @Nullable Object value) {
    if (value == null) {
      return NodeTraits.takesNull(node);
    }
    Class<?> type = NodeTraits.javaType(node);
    if (type != null && !type.isInstance(value)) {
      return false;
    }
    if (node instanceof Piped piped) {
      return fits(piped.next(), value);
    } else if (node instanceof Converted converted) {
      try {
        return fits(converted.inner(), unwrap(converted, value));
      } catch (ClassCastException otherType) {
        // A transform's target type is erased, so its own cast is the only test there is.
        return false;
      }
    } else if (node instanceof Wrapper wrapper) {
      Object content = unwrap(wrapper, value);
      return content == null || fits(wrapper.inner(), content);
    }
    return partsFit(node, value);
  }

  private static boolean partsFit(Node node, Object value) {
    if (node instanceof Choice choice) {
      return choice.values().containsValue(value);
    } else if (node instanceof Sequence sequence) {
      return elements(value).stream().allMatch(element -> fits(sequence.element(), element));
    } else if (node instanceof Dictionary dictionary && value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .allMatch(
              entry ->
                  fits(dictionary.key(), entry.getKey())
                      && fits(dictionary.value(), entry.getValue()));
    } else if (node instanceof Tuple tuple && value instanceof List<?> list) {
      return list.size() == tuple.elements().size()
          && IntStream.range(0, list.size())
              .allMatch(i -> fits(tuple.elements().get(i), list.get(i)));
    } else if (node instanceof Union || node instanceof Tagged) {
      return option(node, value) != null;
    }
    return true;
  }

  /** The options of a union, tagged or not; none for any other node. */
  public static List<Node> options(Node node) {
    if (node instanceof Tagged tagged) {
      return List.copyOf(tagged.variants().values());
    }
    return node instanceof Union union ? union.options() : List.of();
  }

  /** The first option of a union that the value fits, unless a later one is for a subclass. */
  public static @Nullable Node option(Node union, Object value) {
    Node chosen = null;
    for (Node option : options(union)) {
      if ((chosen == null
              || narrows(option, chosen)
              || (!hasKeysOf(chosen, value) && hasKeysOf(option, value)))
          && fits(option, value)) {
        chosen = option;
      }
    }
    return chosen;
  }

  /**
   * False for a struct that is not the node's, by its keys or the classes of their values. All
   * structs have one class.
   */
  public static boolean hasKeysOf(Node node, Object value) {
    if (!(NodeTraits.core(node) instanceof Struct struct
        && struct.loose()
        && value instanceof Map<?, ?> entries)) {
      return true;
    }
    return (struct.rest() != null
            || entries.keySet().stream()
                .allMatch(key -> struct.component(String.valueOf(key)) != null))
        && struct.fields().stream()
            .filter(field -> field.read() && field.component() != null)
            .allMatch(
                field ->
                    entries.containsKey(field.component())
                        ? fits(field.node(), entries.get(field.component()))
                        : NodeTraits.omittable(field.node()));
  }

  private static boolean narrows(Node node, Node other) {
    return NodeTraits.core(node) instanceof Struct child
        && NodeTraits.core(other) instanceof Struct parent
        && child.type().raw() != parent.type().raw()
        && parent.type().raw().isAssignableFrom(child.type().raw());
  }

  /** A struct of these entries, which it does not copy, with the secret keys of another. */
  public static MaskedMap withEntries(MaskedMap struct, Map<?, ?> entries) {
    return struct.with(Casts.unchecked(entries));
  }
}
