package io.codecbind.internal.link;

import io.codecbind.Sensitive;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.util.function.BiFunction;

/**
 * Carries the annotations on a field's type arguments into a codec that replaced the derived one.
 */
final class ElementConstraints {
  private ElementConstraints() {}

  static Node apply(Node codec, TypeUse use, BiFunction<Node, TypeUse, Node> annotate) {
    TypeUse type = use.content();
    if (type.arguments().stream().noneMatch(ElementConstraints::constrained)) {
      return codec;
    }
    Node core = NodeTraits.core(codec);
    BiFunction<Node, Integer, Node> part =
        (node, index) ->
            annotate.apply(apply(node, type.argument(index), annotate), type.argument(index));
    boolean converted =
        NodeTraits.spine(codec).stream()
            .anyMatch(
                node ->
                    node instanceof Converted || node instanceof Piped || node instanceof Branded);
    if (!converted && core instanceof Sequence sequence) {
      return NodeTraits.withCore(
          codec, new Sequence(part.apply(sequence.element(), 0), sequence.type()));
    } else if (!converted && core instanceof Dictionary map) {
      return NodeTraits.withCore(
          codec, new Dictionary(part.apply(map.key(), 0), part.apply(map.value(), 1)));
    }
    throw new InvalidDeclarationException(
        "the constraints on the type arguments of "
            + type
            + " cannot reach into this codec. State them in the codec instead");
  }

  private static boolean constrained(TypeUse use) {
    return use.annotations().stream()
            .anyMatch(
                annotation ->
                    Constraints.isConstraint(annotation) || annotation instanceof Sensitive)
        || use.arguments().stream().anyMatch(ElementConstraints::constrained);
  }
}
