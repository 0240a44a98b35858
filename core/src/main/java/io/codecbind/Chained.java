package io.codecbind;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Checked;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A codec with operations of its own, which stay at hand after the combinators that keep its type.
 */
abstract sealed class Chained<T, S extends Chained<T, S>> extends Codec<T>
    permits StringCodec, NumberCodec, CollectionCodec, RecordCodec, StructCodec {

  Chained(Node node) {
    super(node, null);
  }

  @Override
  abstract S wrap(UnaryOperator<Node> change);

  final S obeying(Rule rule) {
    return wrap(inner -> Checked.and(inner, rule));
  }

  @Override
  public S withDefault(T value) {
    return same(super.withDefault(value));
  }

  @Override
  public S transform(UnaryOperator<T> normalise) {
    return same(super.transform(normalise));
  }

  @Override
  public S refine(Predicate<? super T> test, String message) {
    return same(super.refine(test, message));
  }

  @Override
  public S refineAsync(
      Function<? super T, ? extends CompletionStage<Boolean>> test, String message) {
    return same(super.refineAsync(test, message));
  }

  @Override
  public S crossValidate(Function<? super T, List<Violation>> check) {
    return same(super.crossValidate(check));
  }

  @Override
  public S withMessage(Messages messages) {
    return same(super.withMessage(messages));
  }

  @Override
  public S description(String text) {
    return same(super.description(text));
  }

  @Override
  public S example(T value) {
    return same(super.example(value));
  }

  @Override
  public S named(String name) {
    return same(super.named(name));
  }

  @Override
  public S deprecated() {
    return same(super.deprecated());
  }

  @Override
  public S meta(String key, Object value) {
    return same(super.meta(key, value));
  }

  @Override
  public S schema(String json) {
    return same(super.schema(json));
  }

  /** Each combinator above ends in {@link #wrap}, which makes an {@code S}. */
  private S same(Codec<T> wrapped) {
    return Casts.unchecked(wrapped);
  }
}
