package io.codecbind;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import java.util.function.UnaryOperator;

/** A codec of a list, a set or a map. The size is checked even when elements fail. */
public final class CollectionCodec<C> extends Chained<C, CollectionCodec<C>> {

  CollectionCodec(Node node) {
    super(node);
  }

  /** Refuses fewer elements as TOO_SHORT. */
  public CollectionCodec<C> minSize(int size) {
    return obeying(Rules.size(Side.MIN, size, NodeTraits.core(node) instanceof Dictionary));
  }

  /** Refuses more elements as TOO_LONG. */
  public CollectionCodec<C> maxSize(int size) {
    return obeying(Rules.size(Side.MAX, size, NodeTraits.core(node) instanceof Dictionary));
  }

  @Override
  CollectionCodec<C> wrap(UnaryOperator<Node> change) {
    return new CollectionCodec<>(change.apply(node));
  }
}
