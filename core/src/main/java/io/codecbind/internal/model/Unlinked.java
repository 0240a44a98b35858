package io.codecbind.internal.model;

import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A part of a description that depends on the application's settings. Linking replaces it. */
public sealed interface Unlinked extends Node {

  /** Calls the visitor's method for this kind of part. */
  <R> R accept(UnlinkedVisitor<R> visitor);

  @Override
  default <R> R accept(NodeVisitor<R> visitor) {
    return visitor.visitUnlinked(this);
  }

  /** An object that is made of other codecs' fields, once those can be linked. */
  record Deferred(String chain, Class<?> type, BiFunction<TypeUse, UnaryOperator<Node>, Node> build)
      implements Unlinked {
    @Override
    public <R> R accept(UnlinkedVisitor<R> visitor) {
      return visitor.visitDeferred(this);
    }
  }

  /** The codec that a type declares or that is derived for it. */
  record Derived(TypeUse type) implements Unlinked {
    @Override
    public <R> R accept(UnlinkedVisitor<R> visitor) {
      return visitor.visitDerived(this);
    }
  }

  /** A codec that is supplied on first use. */
  record Lazy(Object identity, Supplier<Node> supplier) implements Unlinked {
    @Override
    public <R> R accept(UnlinkedVisitor<R> visitor) {
      return visitor.visitLazy(this);
    }
  }

  /** A record's derived codec, with what its author changed. */
  record RecordSpec(
      Class<?> type, Map<String, Node> overrides, List<PairCheck> pairs, boolean strict)
      implements Unlinked {
    public static RecordSpec of(Class<?> type) {
      return new RecordSpec(type, Map.of(), List.of(), false);
    }

    @Override
    public <R> R accept(UnlinkedVisitor<R> visitor) {
      return visitor.visitRecordSpec(this);
    }
  }
}
