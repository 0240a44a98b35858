package io.codecbind;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import java.util.function.UnaryOperator;

/** A codec of numbers. Bounds may be of any number type, and are compared as exact decimals. */
public final class NumberCodec<N extends Number> extends Chained<N, NumberCodec<N>> {

  NumberCodec(Node node) {
    super(node);
  }

  /** Refuses a smaller number as TOO_SMALL. */
  public NumberCodec<N> min(Number bound) {
    return obeying(Rules.bound(Side.MIN, bound, true));
  }

  /** Refuses a greater number as TOO_BIG. */
  public NumberCodec<N> max(Number bound) {
    return obeying(Rules.bound(Side.MAX, bound, true));
  }

  /** Refuses the bound, and any smaller number, as TOO_SMALL. */
  public NumberCodec<N> exclusiveMin(Number bound) {
    return obeying(Rules.bound(Side.MIN, bound, false));
  }

  /** Refuses the bound, and any greater number, as TOO_BIG. */
  public NumberCodec<N> exclusiveMax(Number bound) {
    return obeying(Rules.bound(Side.MAX, bound, false));
  }

  /** Refuses, as INVALID_VALUE, a number that the step does not divide. */
  public NumberCodec<N> multipleOf(Number step) {
    return obeying(Rules.multipleOf(step));
  }

  @Override
  NumberCodec<N> wrap(UnaryOperator<Node> change) {
    return new NumberCodec<>(change.apply(node));
  }
}
