package io.codecbind.internal.struct;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodePrinter;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.Objects;
import java.util.Optional;

/** Changes whether a linked field may be left out. */
public final class Presence {
  private Presence() {}

  /** May be left out, and then is absent: no default applies. */
  public static Node sparse(Node node) {
    return new Defaulted(withoutDefault(node), DefaultSupplier.ABSENT);
  }

  /** May be left out or null, and yields an {@code Optional}. */
  public static Node optional(Node node) {
    return NodeTraits.javaType(node) == Optional.class
        ? withoutDefault(node)
        : new Optionally(new NullOr(required(node)));
  }

  /** Must be sent and not null, and yields the bare value. */
  public static Node required(Node node) {
    if (node instanceof Defaulted || node instanceof NullOr || node instanceof Optionally) {
      return required(((Wrapper) node).inner());
    } else if (node instanceof Checked checked && NodeTraits.javaType(checked) == Optional.class) {
      return new Checked(
          required(checked.inner()),
          checked.rules().stream().map(rule -> rule.through(Optional::of)).toList());
    } else if (!NodeTraits.omittable(node) && !NodeTraits.takesNull(node)) {
      return node;
    } else if (node instanceof Wrapper wrapper
        && NodeTraits.javaType(node) == Optional.class
        && (node instanceof Normalised
            || node instanceof CrossChecked
            || node instanceof Exemplified)) {
      throw new InvalidDeclarationException(
          "a codec that works on an Optional cannot be made required: " + NodePrinter.of(wrapper));
    }
    return node instanceof Wrapper wrapper && !(node instanceof Converted)
        ? wrapper.withInner(required(wrapper.inner()))
        : node;
  }

  /**
   * One key that two shapes declare: the first decodes it, and the second must accept the result.
   */
  static Node both(String key, Node first, Node second) {
    if (first.equals(second)) {
      return first;
    } else if (!agree(first, second)) {
      throw new InvalidDeclarationException(
          "both sides declare " + key + ", and not as the same scalar type. Omit it from one");
    }
    Node piped = new Piped(required(first), required(second));
    if (!NodeTraits.omittable(first) || !NodeTraits.omittable(second)) {
      return piped;
    }
    Defaulted defaulted = NodeTraits.defaulted(first);
    Node bare =
        NodeTraits.javaType(first) == Optional.class
            ? optional(piped)
            : NodeTraits.nullable(first) && NodeTraits.nullable(second) ? new NullOr(piped) : piped;
    return defaulted == null && bare instanceof Optionally
        ? bare
        : new Defaulted(
            bare,
            defaulted != null
                ? defaulted.fallback()
                : NodeTraits.sparse(first) ? DefaultSupplier.ABSENT : DefaultSupplier.NULL);
  }

  /** Must be sent, though perhaps as null. */
  public static Node withoutDefault(Node node) {
    if (node instanceof Defaulted defaulted) {
      return defaulted.inner();
    }
    return node instanceof Wrapper wrapper
            && NodeTraits.spine(node).stream().anyMatch(Defaulted.class::isInstance)
        ? wrapper.withInner(withoutDefault(wrapper.inner()))
        : node;
  }

  /** Whether two nodes decode the same scalar type. */
  static boolean agree(Node first, Node second) {
    return NodeTraits.scalar(first)
        && Objects.equals(
            NodeTraits.javaType(required(first)), NodeTraits.javaType(required(second)));
  }
}
