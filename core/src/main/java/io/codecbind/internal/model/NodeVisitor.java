package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;

/**
 * One operation on every kind of node. An interpreter implements it, so a new kind of node does not
 * compile until each interpreter handles it.
 */
public interface NodeVisitor<R> {
  R visitText(Text node);

  R visitBool(Bool node);

  R visitNumeric(Numeric node);

  R visitFormatted(Formatted node);

  R visitChoice(Choice node);

  R visitAnyJson(AnyJson node);

  R visitBridged(Bridged node);

  R visitSequence(Sequence node);

  R visitTuple(Tuple node);

  R visitDictionary(Dictionary node);

  R visitStruct(Struct node);

  R visitUnion(Union node);

  R visitTagged(Tagged node);

  R visitPatched(Patched node);

  R visitWrapper(Wrapper node);

  /** Only an operation that also runs before linking has to override this. */
  default R visitUnlinked(Unlinked node) {
    throw new IllegalStateException(node + " has not been linked");
  }

  /**
   * An operation that does the same for a whole family of nodes, but for the kinds whose methods it
   * overrides. A new kind belongs to no family until it is placed in one here.
   */
  interface ByFamily<R> extends NodeVisitor<R> {

    /** Takes a node that holds no other. */
    R visitLeaf(Node node);

    /** Takes a union, tagged or not. */
    R visitAnyUnion(Node node);

    @Override
    default R visitText(Text node) {
      return visitLeaf(node);
    }

    @Override
    default R visitBool(Bool node) {
      return visitLeaf(node);
    }

    @Override
    default R visitNumeric(Numeric node) {
      return visitLeaf(node);
    }

    @Override
    default R visitFormatted(Formatted node) {
      return visitLeaf(node);
    }

    @Override
    default R visitChoice(Choice node) {
      return visitLeaf(node);
    }

    @Override
    default R visitAnyJson(AnyJson node) {
      return visitLeaf(node);
    }

    @Override
    default R visitBridged(Bridged node) {
      return visitLeaf(node);
    }

    @Override
    default R visitUnion(Union node) {
      return visitAnyUnion(node);
    }

    @Override
    default R visitTagged(Tagged node) {
      return visitAnyUnion(node);
    }
  }
}
