package io.codecbind.internal.check;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a path of component names into the path that the client sent. */
public final class WirePaths {
  private WirePaths() {}

  /** Also conceals the fault if it lies under something secret. Unknown names stay as they are. */
  public static Fault relocate(Fault fault, Node root) {
    List<Object> wire = new ArrayList<>();
    Node node = root;
    boolean secret = false;
    for (Object segment : fault.segments()) {
      Node core = NodeTraits.core(node);
      Field field = segment instanceof String name ? field(core, name) : null;
      if (field != null) {
        Optional.ofNullable(field.segment()).ifPresent(wire::add);
        node = field.node();
      } else if (core instanceof Dictionary map) {
        wire.add(secret ? Path.Key.MASKED : FaultDecorator.of(map.key()).key(segment.toString()));
        node = map.value();
      } else {
        wire.add(segment);
        node = core instanceof Sequence sequence ? sequence.element() : new AnyJson(false);
      }
      if (NodeTraits.secret(node)
          || (segment instanceof String name && SecretNames.matches(name))) {
        secret = true;
        fault.conceal();
      }
    }
    if (fault.expected() == null && !wire.isEmpty() && !(node instanceof AnyJson)) {
      fault.expected(NodeTraits.name(node));
    }
    return fault.at(wire);
  }

  private static @Nullable Field field(Node core, String component) {
    if (core instanceof Struct struct) {
      return struct.component(component);
    }
    for (Node option : NodeValues.options(core)) {
      Field field = field(NodeTraits.core(option), component);
      if (field != null) {
        return field;
      }
    }
    return null;
  }
}
