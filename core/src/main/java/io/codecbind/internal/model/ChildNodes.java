package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Wrapper.Piped;
import java.util.List;
import java.util.stream.Stream;

/** Lists the nodes that a node holds. It does not look into a part that is not linked. */
public final class ChildNodes implements NodeVisitor.ByFamily<List<Node>> {
  private static final ChildNodes VISITOR = new ChildNodes();

  private ChildNodes() {}

  public static List<Node> of(Node node) {
    return node.accept(VISITOR);
  }

  @Override
  public List<Node> visitLeaf(Node node) {
    return List.of();
  }

  @Override
  public List<Node> visitSequence(Sequence node) {
    return List.of(node.element());
  }

  @Override
  public List<Node> visitTuple(Tuple node) {
    return node.elements();
  }

  @Override
  public List<Node> visitDictionary(Dictionary node) {
    return List.of(node.key(), node.value());
  }

  @Override
  public List<Node> visitStruct(Struct node) {
    return Stream.concat(
            node.fields().stream().map(Field::node),
            Stream.ofNullable(node.rest()).map(AdditionalProperties::node))
        .toList();
  }

  @Override
  public List<Node> visitAnyUnion(Node node) {
    return NodeValues.options(node);
  }

  @Override
  public List<Node> visitPatched(Patched node) {
    return List.of(node.target());
  }

  @Override
  public List<Node> visitWrapper(Wrapper node) {
    return node instanceof Piped piped
        ? List.of(piped.inner(), piped.next())
        : List.of(node.inner());
  }

  @Override
  public List<Node> visitUnlinked(Unlinked node) {
    return List.of();
  }
}
