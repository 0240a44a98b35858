package io.codecbind.internal.generate;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper.Piped;

/**
 * Tells whether a path without indices, such as {@code items[].sku}, leads anywhere in a
 * description.
 */
final class FieldPaths {
  private FieldPaths() {}

  /**
   * The description's own paths start with {@code name}, which is empty for a body or a whole
   * source.
   */
  static boolean exist(Node node, String name, String path) {
    return name.isEmpty()
        ? path.equals("root") || below(node, path.startsWith("[") ? path : "." + path)
        : step(name, node, path);
  }

  private static boolean step(String step, Node node, String path) {
    return path.startsWith(step) && below(node, path.substring(step.length()));
  }

  private static boolean below(Node node, String path) {
    Node core = NodeTraits.core(node);
    if (path.isEmpty()
        || NodeTraits.spine(node).stream()
            .anyMatch(part -> part instanceof Piped piped && below(piped.next(), path))) {
      return true;
    } else if (core instanceof Struct struct) {
      return struct.fields().stream()
          .anyMatch(field -> step("." + field.name(), field.node(), path));
    } else if (core instanceof Sequence list) {
      return step("[]", list.element(), path);
    } else if (core instanceof Tuple tuple) {
      return tuple.elements().stream().anyMatch(element -> step("[]", element, path));
    } else if (core instanceof Dictionary map) {
      return step("[]", map.value(), path) || step("[key]", map.key(), path);
    } else if (core instanceof Patched patch) {
      return below(patch.target(), path);
    }
    return NodeValues.options(core).stream().anyMatch(option -> below(option, path));
  }
}
