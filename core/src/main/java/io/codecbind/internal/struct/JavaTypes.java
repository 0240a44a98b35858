package io.codecbind.internal.struct;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.spi.TypeUse;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Compares what codecs decode with Java types, down to their type arguments. A transform hides its
 * type, and so fits any.
 */
final class JavaTypes {
  private static final List<Class<?>> PLAIN_JSON =
      List.of(
          String.class,
          Boolean.class,
          Integer.class,
          Long.class,
          BigInteger.class,
          BigDecimal.class,
          List.class,
          Map.class);

  private JavaTypes() {}

  /** Whether a variable of a type can hold what a node decodes. */
  static boolean holds(TypeUse declared, Node node) {
    if (declared.raw() == Object.class) {
      return true;
    } else if (node instanceof Ref ref && ref.type() != null) {
      return holds(declared, requireNonNull(ref.type()));
    } else if (node instanceof Optionally optional) {
      return declared.raw() == Optional.class && holds(declared.argument(0), optional.inner());
    } else if (node instanceof Piped piped) {
      return holds(declared, piped.next());
    } else if (node instanceof Wrapper wrapper && !(node instanceof Branded)) {
      return node instanceof Converted || holds(declared, wrapper.inner());
    } else if (node instanceof Union || node instanceof Tagged) {
      return NodeValues.options(node).stream().allMatch(option -> holds(declared, option));
    } else if (node instanceof AnyJson any && !any.tree()) {
      return PLAIN_JSON.stream().anyMatch(declared.boxed()::isAssignableFrom);
    }
    Class<?> decoded = NodeTraits.javaType(node);
    if (decoded != null && !declared.boxed().isAssignableFrom(decoded)) {
      return false;
    } else if (node instanceof Dictionary map) {
      return holds(declared.argument(0), map.key()) && holds(declared.argument(1), map.value());
    }
    List<Node> elements =
        node instanceof Sequence list
            ? List.of(list.element())
            : node instanceof Tuple tuple ? tuple.elements() : List.of();
    return elements.stream().allMatch(element -> holds(declared.argument(0), element));
  }

  private static boolean holds(TypeUse declared, TypeUse decoded) {
    return declared.boxed().isAssignableFrom(decoded.boxed())
        && (declared.raw() != decoded.raw()
            || IntStream.range(0, decoded.arguments().size())
                .allMatch(i -> holds(declared.argument(i), decoded.argument(i))));
  }

  /** The type of a node's values, without any {@code Optional} around it. */
  static TypeUse of(Node node) {
    if (node instanceof Ref ref && ref.type() != null) {
      return requireNonNull(ref.type());
    } else if (node instanceof Piped piped) {
      return of(piped.next());
    } else if (node instanceof Wrapper wrapper
        && !(node instanceof Branded || node instanceof Converted)) {
      return of(wrapper.inner());
    }
    List<Node> parts =
        node instanceof Sequence list
            ? List.of(list.element())
            : node instanceof Dictionary map ? List.of(map.key(), map.value()) : List.of();
    return new TypeUse(
        requireNonNullElse(NodeTraits.javaType(node), Object.class),
        parts.stream()
            .map(
                part ->
                    NodeTraits.javaType(part) == Optional.class
                        ? TypeUse.of(Optional.class)
                        : of(part))
            .toList(),
        List.of());
  }
}
