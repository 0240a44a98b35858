package io.codecbind.internal.read;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.model.BudgetedMapping;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullAs;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.Wrapper.Worded;
import io.codecbind.internal.model.WrapperVisitor;
import io.codecbind.internal.spi.FailedValue;

/**
 * Makes the reader of a wrapper from that of its inner node, for any kind of input. A wrapper that
 * only changes the form of JSON adds nothing here, since the JSON readers take it first.
 */
public record WrapperReaders<I>(InputFormat<I> format, Reader<I> inner)
    implements WrapperVisitor<Reader<I>> {

  @Override
  public Reader<I> visitNullOr(NullOr node) {
    return new PresenceReaders.NullOr<>(format, inner);
  }

  @Override
  public Reader<I> visitOptionally(Optionally node) {
    return new PresenceReaders.Optionally<>(
        format, inner, NodeTraits.takesNull(node) ? null : NodeTraits.typeName(node));
  }

  @Override
  public Reader<I> visitDefaulted(Defaulted node) {
    return new PresenceReaders.Defaulted<>(inner, node.fallback());
  }

  @Override
  public Reader<I> visitChecked(Checked node) {
    return new CheckedReader<>(format, inner, node.rules());
  }

  @Override
  public Reader<I> visitNormalised(Normalised node) {
    return calling(node.function());
  }

  @Override
  public Reader<I> visitConverted(Converted node) {
    return calling(node.to());
  }

  @Override
  public Reader<I> visitBranded(Branded node) {
    return new BrandedReader<>(format, inner, node);
  }

  @Override
  public Reader<I> visitPiped(Piped node) {
    return then(format.fromValue(node.next()));
  }

  @Override
  public Reader<I> visitCrossChecked(CrossChecked node) {
    return then((value, faults) -> Checks.pass(node, value, faults) ? value : FailedValue.PLAIN);
  }

  @Override
  public Reader<I> visitInner(Wrapper node) {
    return inner;
  }

  @Override
  public Reader<I> visitNullAs(NullAs node) {
    return new PresenceReaders.NullAs<>(
        format, inner, node, node.json() == null ? null : format.fromValue(node.inner()));
  }

  @Override
  public Reader<I> visitWorded(Worded node) {
    return new WordedReader<>(inner, node.reword());
  }

  @Override
  public Reader<I> visitRef(Ref node) {
    return inner;
  }

  private Reader<I> calling(Mapping function) {
    return then(
        (value, faults) -> {
          try {
            return BudgetedMapping.apply(function, value, faults.budget());
          } catch (RuntimeException e) {
            return faults.add(Checks.refusal(e));
          }
        });
  }

  private Reader<I> then(Reader<Object> step) {
    return new StepReader<>(format, inner, step);
  }
}
