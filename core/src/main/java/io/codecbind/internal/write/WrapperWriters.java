package io.codecbind.internal.write;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Inlined;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Presented;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.WrapperVisitor;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.Map;

/**
 * Compiles the writers of wrappers. One that only checks or documents a value is written as its
 * inner node is.
 */
record WrapperWriters(Writers writers) implements WrapperVisitor<Writer> {

  @Override
  public Writer visitNullOr(NullOr node) {
    return visitInner(node);
  }

  @Override
  public Writer visitOptionally(Optionally node) {
    return unwrapping(value -> NodeValues.unwrap(node, value), visitInner(node));
  }

  @Override
  public Writer visitDefaulted(Defaulted node) {
    return visitInner(node);
  }

  @Override
  public Writer visitChecked(Checked node) {
    return visitInner(node);
  }

  @Override
  public Writer visitNormalised(Normalised node) {
    return visitInner(node);
  }

  @Override
  public Writer visitConverted(Converted node) {
    Mapping from = node.from();
    if (from == null) {
      throw new InvalidDeclarationException(
          "a codec made with map(to) only decodes, so it cannot be written. Use transform(to, from)");
    }
    return unwrapping(from, visitInner(node));
  }

  @Override
  public Writer visitBranded(Branded node) {
    Writer inner = visitInner(node);
    Mapping unwrap = node.unwrap();
    return inner == Writers.SCALAR && node.rule() != null
        ? (value, out, depth) -> AnyWriter.writeScalar(requireNonNull(unwrap.apply(value)), out)
        : unwrapping(unwrap, inner);
  }

  @Override
  public Writer visitPiped(Piped node) {
    Writer next = writers.compile(node.next());
    // Unless the near side changes the value's type, the far side alone decides the wire form.
    if (NodeTraits.spine(node.inner()).stream().noneMatch(Converted.class::isInstance)) {
      return next;
    }
    Writer inner = visitInner(node);
    AnyWriter any = writers.any;
    boolean scalar =
        NodeTraits.scalar(node.next()) && !(NodeTraits.core(node.next()) instanceof Choice);
    return (value, out, depth) ->
        inner.writeNullable(
            scalar ? NodeValues.unwrap(node, value) : any.plain(next, value), out, depth);
  }

  @Override
  public Writer visitCrossChecked(CrossChecked node) {
    return visitInner(node);
  }

  @Override
  public Writer visitDelegated(Delegated node) {
    return !node.writes()
        ? visitInner(node)
        : node.bridge().untyped() ? writers.any : Writers.bridged(node.bridge());
  }

  @Override
  public Writer visitQuoted(Quoted node) {
    return (value, out, depth) ->
        out.writeString(String.valueOf(NodeValues.unwrapAll(node, value)));
  }

  @Override
  public Writer visitPresented(Presented node) {
    return node.inner() instanceof Struct struct
        ? new StructWriter(struct, node.presenter(), writers)
        : visitInner(node);
  }

  @Override
  public Writer visitInlined(Inlined node) {
    Writer inner = visitInner(node);
    return (value, out, depth) -> inner.write(value, new InliningGenerator(out), depth);
  }

  @Override
  public Writer visitEnveloped(Enveloped node) {
    Writer inner = visitInner(node);
    return (value, out, depth) ->
        ContainerWriters.writeObject(
            Map.of(node.names().get(0), value), Writers.SCALAR, inner, out, depth);
  }

  @Override
  public Writer visitRef(Ref node) {
    return writers.shared(node);
  }

  @Override
  public Writer visitInner(Wrapper node) {
    return writers.compile(node.inner());
  }

  private static Writer unwrapping(Mapping unwrap, Writer inner) {
    return (value, out, depth) -> inner.writeNullable(unwrap.apply(value), out, depth);
  }
}
