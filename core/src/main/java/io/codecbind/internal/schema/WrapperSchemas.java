package io.codecbind.internal.schema;

import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Named;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.WrapperVisitor;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.SchemaDirection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds what a wrapper says to the schema of its inner node. */
record WrapperSchemas(SchemaContext describer, boolean open)
    implements WrapperVisitor<Map<String, Object>> {

  @Override
  public Map<String, Object> visitNullOr(NullOr node) {
    return visitInner(node);
  }

  @Override
  public Map<String, Object> visitOptionally(Optionally node) {
    return visitInner(node);
  }

  @Override
  public Map<String, Object> visitDefaulted(Defaulted node) {
    Map<String, Object> schema = visitInner(node);
    if (describer.flow == SchemaDirection.INPUT
        && !NodeTraits.sparse(node)
        && node.fallback().constant()) {
      showValue(node.inner(), node.fallback().get(), wire -> schema.put("default", wire));
    }
    return schema;
  }

  @Override
  public Map<String, Object> visitChecked(Checked node) {
    Map<String, Object> schema = visitInner(node);
    for (Rule rule : node.rules()) {
      if (describer.flow == SchemaDirection.PATCH) {
        // The rules are about the result, of which a patch shows only a part.
        SchemaContext.note(schema, describer.words(rule));
      } else {
        show(rule, node.inner(), schema);
      }
    }
    return schema;
  }

  @Override
  public Map<String, Object> visitNormalised(Normalised node) {
    return visitInner(node);
  }

  @Override
  public Map<String, Object> visitConverted(Converted node) {
    return visitInner(node);
  }

  @Override
  public Map<String, Object> visitBranded(Branded node) {
    Map<String, Object> schema = visitInner(node);
    Rule rule = node.rule();
    BeanRules beanRules = node.beanRules();
    if (rule != null) {
      show(rule, node.inner(), schema);
    } else if (beanRules != null) {
      Stream.of(
              beanRules.notes(DtoDescriptor.of(node.type()).components().get(0).name()),
              beanRules.notes(null))
          .flatMap(List::stream)
          .forEach(text -> SchemaContext.note(schema, text));
    }
    return schema;
  }

  @Override
  public Map<String, Object> visitPiped(Piped node) {
    return piped(node, visitInner(node));
  }

  @Override
  public Map<String, Object> visitCrossChecked(CrossChecked node) {
    Map<String, Object> schema = visitInner(node);
    SchemaContext.note(schema, "Further rules apply to the value as a whole");
    return schema;
  }

  @Override
  public Map<String, Object> visitDelegated(Delegated node) {
    if (!retyped(node)) {
      return visitInner(node);
    }
    JsonType written = node.written();
    return written == null || (describer.flow != SchemaDirection.OUTPUT && node.reading().always())
        ? Keywords.of()
        : Keywords.of("type", written.toString());
  }

  @Override
  public Map<String, Object> visitQuoted(Quoted node) {
    return Keywords.of(
        "type", "string", "pattern", SchemaFactory.numberPattern(NodeTraits.jsonTypes(node)));
  }

  @Override
  public Map<String, Object> visitEnveloped(Enveloped node) {
    String name = node.names().get(0);
    return Keywords.of(
        "type",
        "object",
        "properties",
        Keywords.of(name, describer.present(node.inner())),
        "required",
        new ArrayList<>(List.of(name)),
        "additionalProperties",
        false);
  }

  @Override
  public Map<String, Object> visitNamed(Named node) {
    return open
        ? visitInner(node)
        : describer.define(node, new Definition(node.name(), null, List.of(), describer.flow));
  }

  @Override
  public Map<String, Object> visitExemplified(Exemplified node) {
    Map<String, Object> schema = visitInner(node);
    if (describer.flow != SchemaDirection.PATCH) {
      if (NodeTraits.spine(node.inner()).stream().noneMatch(Exemplified.class::isInstance)) {
        schema.remove("examples");
      }
      showValue(node.inner(), node.example(), wire -> Keywords.append(schema, "examples", wire));
    }
    return schema;
  }

  @Override
  public Map<String, Object> visitDocumented(Documented node) {
    if (node.replace()) {
      return LocalReferences.hoisted(node.keywords(), describer.flow);
    }
    Map<String, Object> schema =
        node.keywords().get(Documented.IMPLEMENTATION) instanceof Node other
            ? describer.present(other)
            : visitInner(node);
    schema.putAll(node.keywords());
    schema
        .keySet()
        .removeAll(Set.of(Documented.IMPLEMENTATION, Documented.HIDDEN, Documented.REQUIRED));
    return schema;
  }

  @Override
  public Map<String, Object> visitRef(Ref node) {
    return describer.reference(node, open);
  }

  @Override
  public Map<String, Object> visitInner(Wrapper node) {
    return describer.describe(node.inner(), open);
  }

  /** A deserializer of a scalar is taken to read that scalar. */
  private boolean retyped(Delegated node) {
    return describer.flow == SchemaDirection.OUTPUT
        ? node.retyped()
        : node.reading().always()
            ? node.retyped() || !NodeTraits.scalar(node)
            : node.reading() == Delegated.Reading.FIRST && node.retyped();
  }

  /**
   * What the far side demands holds for the wire value too, unless the near side changed its type.
   */
  private Map<String, Object> piped(Piped pipe, Map<String, Object> schema) {
    if (NodeTraits.converts(pipe.inner())) {
      NodeTraits.spine(pipe.next()).stream()
          .flatMap(
              part ->
                  part instanceof Checked checked
                      ? checked.rules().stream()
                      : Stream.ofNullable(part instanceof Branded brand ? brand.rule() : null))
          .forEach(rule -> SchemaContext.note(schema, describer.words(rule)));
      return schema;
    }
    Map<String, Object> next = describer.present(pipe.next());
    if ("number".equals(schema.get("type")) || "number".equals(next.get("type"))) {
      ("number".equals(schema.get("type")) ? schema : next)
          .keySet()
          .removeAll(Set.of("type", "format"));
    }
    next.forEach((keyword, value) -> Keywords.require(schema, keyword, value));
    return schema;
  }

  private void show(Rule rule, Node checked, Map<String, Object> schema) {
    boolean expressible =
        !NodeTraits.converts(checked)
            && NodeTraits.spine(checked).stream()
                .noneMatch(
                    part ->
                        part instanceof Quoted
                            || (part instanceof Delegated other && retyped(other)))
            && rule.keywords().keySet().stream()
                .allMatch(keyword -> Keywords.applies(keyword, checked));
    if (expressible) {
      rule.keywords().forEach((keyword, value) -> Keywords.require(schema, keyword, value));
    }
    if ((!expressible || rule.keywords().isEmpty()) && !rule.key().equals(Code.REQUIRED.name())) {
      SchemaContext.note(schema, describer.words(rule));
    }
  }

  private void showValue(Node node, @Nullable Object value, Consumer<Object> show) {
    if (value != null) {
      Optional.ofNullable(describer.vocabulary.wireForm(node, value)).ifPresent(show);
    }
  }
}
