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
import io.codecbind.internal.model.Unlinked.Deferred;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which JSON types a node reads. */
final class JsonTypes implements NodeVisitor<Set<JsonType>> {
  static final JsonTypes VISITOR = new JsonTypes();

  private JsonTypes() {}

  @Override
  public Set<JsonType> visitText(Text node) {
    return EnumSet.of(JsonType.STRING);
  }

  @Override
  public Set<JsonType> visitBool(Bool node) {
    return EnumSet.of(JsonType.BOOLEAN);
  }

  @Override
  public Set<JsonType> visitNumeric(Numeric node) {
    return EnumSet.of(node.kind().whole() ? JsonType.INTEGER : JsonType.NUMBER);
  }

  @Override
  public Set<JsonType> visitFormatted(Formatted node) {
    return EnumSet.of(JsonType.STRING);
  }

  @Override
  public Set<JsonType> visitChoice(Choice node) {
    return merged(node.values().keySet().stream().map(JsonType::ofScalar));
  }

  @Override
  public Set<JsonType> visitAnyJson(AnyJson node) {
    return EnumSet.allOf(JsonType.class);
  }

  @Override
  public Set<JsonType> visitBridged(Bridged node) {
    return EnumSet.allOf(JsonType.class);
  }

  @Override
  public Set<JsonType> visitSequence(Sequence node) {
    return EnumSet.of(JsonType.ARRAY);
  }

  @Override
  public Set<JsonType> visitTuple(Tuple node) {
    return EnumSet.of(JsonType.ARRAY);
  }

  @Override
  public Set<JsonType> visitDictionary(Dictionary node) {
    return EnumSet.of(JsonType.OBJECT);
  }

  @Override
  public Set<JsonType> visitStruct(Struct node) {
    return EnumSet.of(JsonType.OBJECT);
  }

  @Override
  public Set<JsonType> visitUnion(Union node) {
    return merged(node.options().stream().flatMap(option -> option.accept(this).stream()));
  }

  @Override
  public Set<JsonType> visitTagged(Tagged node) {
    return EnumSet.of(JsonType.OBJECT);
  }

  @Override
  public Set<JsonType> visitPatched(Patched node) {
    return EnumSet.of(JsonType.OBJECT);
  }

  @Override
  public Set<JsonType> visitWrapper(Wrapper node) {
    return node.inner().accept(this);
  }

  @Override
  public Set<JsonType> visitUnlinked(Unlinked node) {
    return node instanceof RecordSpec || node instanceof Deferred
        ? EnumSet.of(JsonType.OBJECT)
        : EnumSet.allOf(JsonType.class);
  }

  private static Set<JsonType> merged(Stream<JsonType> all) {
    Set<JsonType> types = EnumSet.noneOf(JsonType.class);
    all.forEach(types::add);
    if (types.contains(JsonType.NUMBER)) {
      types.remove(JsonType.INTEGER);
    }
    return types;
  }
}
