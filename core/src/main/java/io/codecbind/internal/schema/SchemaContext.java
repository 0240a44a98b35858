package io.codecbind.internal.schema;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.TypeUse;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Describes the nodes of one program, in one direction. */
final class SchemaContext {
  final SchemaDirection flow;
  final SchemaSet document;
  final SchemaSupport vocabulary;
  private final IdentityHashMap<Node, Definition> definitions = new IdentityHashMap<>();
  private Set<Ref> inlining = new HashSet<>();

  SchemaContext(SchemaDirection flow, SchemaSupport vocabulary, SchemaSet document) {
    this.document = document;
    this.flow = flow;
    this.vocabulary = vocabulary;
  }

  SchemaContext sibling(SchemaDirection other) {
    return document.describer(other, vocabulary);
  }

  /** The schema of a whole declaration, which says whether null is allowed. */
  Map<String, Object> value(Node node) {
    Map<String, Object> schema = describe(node, false);
    if (Objects.equals(schema.remove("nullable"), true)) {
      return Keywords.orNull(schema);
    }
    if (!(NodeTraits.core(node) instanceof AnyJson)) {
      return NodeTraits.nullable(node) ? Keywords.orNull(schema) : schema;
    }
    if (!NodeTraits.nullable(node)) {
      Keywords.require(schema, "not", Keywords.of("type", "null"));
    }
    return NodeTraits.nullable(node)
            && NodeTraits.spine(node).stream().anyMatch(NullOr.class::isInstance)
        ? Keywords.orNull(schema)
        : schema;
  }

  /** The schema of a node's values other than null. */
  Map<String, Object> present(Node node) {
    Map<String, Object> schema = describe(node, false);
    schema.remove("nullable");
    return schema;
  }

  /**
   * With {@code open}, a definition has been made for this place, so the next named node is spelled
   * out.
   */
  Map<String, Object> describe(Node node, boolean open) {
    if (flow == SchemaDirection.PATCH
        && (!NodeTraits.mergeable(node)
            || (NodeTraits.core(node) instanceof Sequence
                && (open || NodeTraits.spine(node).stream().noneMatch(Ref.class::isInstance))))) {
      return new SchemaFactory(this).replacement(node);
    }
    return node.accept(new SchemaFactory(this, open));
  }

  /** In a patch, null removes a map's key and clears a field that may be empty. */
  Map<String, Object> part(Node node, boolean clearable) {
    return flow == SchemaDirection.PATCH && clearable && !NodeTraits.nullable(node)
        ? Keywords.orNull(present(node))
        : value(node);
  }

  Map<String, Object> reference(Ref ref, boolean open) {
    TypeUse type = ref.type();
    if (type != null) {
      Node core = NodeTraits.core(ref);
      boolean inline = NodeTraits.scalar(ref) || core instanceof Bridged || core instanceof AnyJson;
      if (open || inline) {
        return describe(ref.inner(), open);
      }
      String name =
          NodeTraits.name(ref).equals(type.raw().getSimpleName())
              ? Definition.nameOf(type)
              : NodeTraits.name(ref);
      Class<?> view = vocabulary.view();
      return define(
          ref,
          new Definition(
              view == null ? name : name + "_" + view.getSimpleName(),
              type.raw(),
              ref.groups(),
              flow));
    }
    // A lazy codec has no name of its own, so it is spelled out unless it contains itself.
    if (definitions.containsKey(ref) || !inlining.add(ref)) {
      return define(ref, new Definition("Recursive", null, List.of(), flow));
    }
    Map<String, Object> schema = describe(ref.inner(), open);
    inlining.remove(ref);
    return definitions.containsKey(ref) ? Keywords.of(Keywords.REF, definitions.get(ref)) : schema;
  }

  Map<String, Object> define(Wrapper node, Definition fresh) {
    Definition definition = definitions.putIfAbsent(node, fresh);
    if (definition == null) {
      definition = fresh;
      Set<Ref> outer = inlining;
      inlining = new HashSet<>();
      fresh.body = describe(node.inner(), true);
      fresh.body.remove("nullable");
      inlining = outer;
    }
    return Keywords.of(Keywords.REF, definition);
  }

  String words(Rule rule) {
    return vocabulary.message(
        rule.note() == null
            ? rule.fault()
            : rule.fault().message(FaultMessage.verbatim(rule.note())));
  }

  String words(PairCheck pair) {
    return vocabulary.message(
        Code.CROSS_FIELD.fault().message(FaultMessage.template(pair.message())));
  }

  static void note(Map<String, Object> schema, String text) {
    String sentence =
        text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    Keywords.append(schema, Keywords.NOTES, sentence);
  }
}
