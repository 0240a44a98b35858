package io.codecbind.internal.schema;

import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Wording;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Branded;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Checked;
import io.codecbind.internal.model.Node.Converted;
import io.codecbind.internal.model.Node.CrossChecked;
import io.codecbind.internal.model.Node.Defaulted;
import io.codecbind.internal.model.Node.Delegated;
import io.codecbind.internal.model.Node.Documented;
import io.codecbind.internal.model.Node.Enveloped;
import io.codecbind.internal.model.Node.Exemplified;
import io.codecbind.internal.model.Node.Named;
import io.codecbind.internal.model.Node.NullOr;
import io.codecbind.internal.model.Node.Piped;
import io.codecbind.internal.model.Node.Quoted;
import io.codecbind.internal.model.Node.Ref;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Wrapper;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the nodes of one program, in one direction. */
final class Describer {
  final Flow flow;
  final Function<Flow, Describer> siblings;
  final Function<Class<?>, Map<String, Object>> reflected;
  private final Vocabulary vocabulary;
  private final IdentityHashMap<Node, Definition> definitions = new IdentityHashMap<>();
  private Set<Ref> inlining = new HashSet<>();

  Describer(
      Flow flow,
      Vocabulary vocabulary,
      Function<Class<?>, Map<String, Object>> reflected,
      Function<Flow, Describer> siblings) {
    this.reflected = reflected;
    this.siblings = siblings;
    this.flow = flow;
    this.vocabulary = vocabulary;
  }

  /** The schema of a whole declaration, which says whether null is allowed. */
  Map<String, Object> value(Node node) {
    Map<String, Object> schema = describe(node, false);
    if (Objects.equals(schema.remove("nullable"), true)) {
      return Keywords.orNull(schema);
    }
    if (!(Traits.core(node) instanceof AnyJson)) {
      return Traits.nullable(node) ? Keywords.orNull(schema) : schema;
    }
    if (!Traits.nullable(node)) {
      Keywords.require(schema, "not", Keywords.of("type", "null"));
    }
    return Traits.nullable(node) && Traits.spine(node).stream().anyMatch(NullOr.class::isInstance)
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
  private Map<String, Object> describe(Node node, boolean open) {
    if (flow == Flow.PATCH
        && (!Traits.mergeable(node)
            || (Traits.core(node) instanceof Sequence
                && (open || Traits.spine(node).stream().noneMatch(Ref.class::isInstance))))) {
      return new Shapes(this).replacement(node);
    } else if (node instanceof Ref ref) {
      return reference(ref, open);
    } else if (node instanceof Named named) {
      return open
          ? describe(named.inner(), true)
          : define(named, new Definition(named.name(), null, List.of(), flow));
    } else if (node instanceof Documented docs) {
      return documented(docs, open);
    } else if (node instanceof Delegated other && retyped(other)) {
      JsonType written = other.written();
      return written == null || (flow != Flow.OUTPUT && other.reading().always())
          ? Keywords.of()
          : Keywords.of("type", written.toString());
    } else if (node instanceof Quoted) {
      return Keywords.of("type", "string", "pattern", Shapes.numberPattern(Traits.jsonTypes(node)));
    } else if (node instanceof Enveloped envelope) {
      String name = envelope.names().get(0);
      return Keywords.of(
          "type",
          "object",
          "properties",
          Keywords.of(name, present(envelope.inner())),
          "required",
          new ArrayList<>(List.of(name)),
          "additionalProperties",
          false);
    } else if (!(node instanceof Wrapper)) {
      return new Shapes(this).of(node);
    }
    Wrapper wrapper = (Wrapper) node;
    Map<String, Object> schema = describe(wrapper.inner(), open);
    if (node instanceof Checked checked && flow == Flow.PATCH) {
      // The rules are about the result, of which a patch shows only a part.
      checked.rules().forEach(rule -> note(schema, words(rule)));
    } else if (node instanceof Checked checked) {
      checked.rules().forEach(rule -> show(rule, checked.inner(), schema));
    } else if (node instanceof Branded brand) {
      brand(brand, schema);
    } else if (node instanceof Piped piped) {
      return piped(piped, schema);
    } else if (node instanceof Defaulted defaulted && flow == Flow.INPUT && !Traits.sparse(node)) {
      if (defaulted.fallback().constant()) {
        showValue(
            defaulted.inner(), defaulted.fallback().get(), wire -> schema.put("default", wire));
      }
    } else if (node instanceof Exemplified example && flow != Flow.PATCH) {
      if (Traits.spine(example.inner()).stream().noneMatch(Exemplified.class::isInstance)) {
        schema.remove("examples");
      }
      showValue(
          example.inner(), example.example(), wire -> Keywords.append(schema, "examples", wire));
    } else if (node instanceof CrossChecked) {
      note(schema, "Further rules apply to the value as a whole");
    }
    return schema;
  }

  /** A deserializer of a scalar is taken to read that scalar. */
  private boolean retyped(Delegated node) {
    return flow == Flow.OUTPUT
        ? node.retyped()
        : node.reading().always()
            ? node.retyped() || !Traits.scalar(node)
            : node.reading() == Delegated.Reading.FIRST && node.retyped();
  }

  private Map<String, Object> reference(Ref ref, boolean open) {
    TypeUse type = ref.type();
    if (type != null) {
      Node core = Traits.core(ref);
      boolean inline = Traits.scalar(ref) || core instanceof Bridged || core instanceof AnyJson;
      if (open || inline) {
        return describe(ref.inner(), open);
      }
      String name =
          Traits.name(ref).equals(type.raw().getSimpleName())
              ? Definition.nameOf(type)
              : Traits.name(ref);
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

  private Map<String, Object> define(Wrapper node, Definition fresh) {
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

  private Map<String, Object> documented(Documented docs, boolean open) {
    if (docs.replace()) {
      return LocalReferences.hoisted(docs.keywords(), flow);
    }
    Map<String, Object> schema =
        docs.keywords().get(Documented.IMPLEMENTATION) instanceof Node other
            ? present(other)
            : describe(docs.inner(), open);
    schema.putAll(docs.keywords());
    schema
        .keySet()
        .removeAll(Set.of(Documented.IMPLEMENTATION, Documented.HIDDEN, Documented.REQUIRED));
    return schema;
  }

  private void brand(Branded brand, Map<String, Object> schema) {
    Rule rule = brand.rule();
    BeanRules beanRules = brand.beanRules();
    if (rule != null) {
      show(rule, brand.inner(), schema);
    } else if (beanRules != null) {
      Stream.of(
              beanRules.notes(brand.type().getRecordComponents()[0].getName()),
              beanRules.notes(null))
          .flatMap(List::stream)
          .forEach(text -> note(schema, text));
    }
  }

  /**
   * What the far side demands holds for the wire value too, unless the near side changed its type.
   */
  private Map<String, Object> piped(Piped pipe, Map<String, Object> schema) {
    if (converts(pipe.inner())) {
      Traits.spine(pipe.next()).stream()
          .flatMap(
              part ->
                  part instanceof Checked checked
                      ? checked.rules().stream()
                      : Stream.ofNullable(part instanceof Branded brand ? brand.rule() : null))
          .forEach(rule -> note(schema, words(rule)));
      return schema;
    }
    Map<String, Object> next = present(pipe.next());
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
        !converts(checked)
            && Traits.spine(checked).stream()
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
      note(schema, words(rule));
    }
  }

  private String words(Rule rule) {
    return vocabulary.message(
        rule.note() == null ? rule.fault() : rule.fault().message(Wording.verbatim(rule.note())));
  }

  String words(PairCheck pair) {
    return vocabulary.message(Code.CROSS_FIELD.fault().message(Wording.template(pair.message())));
  }

  private void showValue(Node node, @Nullable Object value, Consumer<Object> show) {
    if (value != null) {
      Optional.ofNullable(vocabulary.wireForm(node, value)).ifPresent(show);
    }
  }

  static void note(Map<String, Object> schema, String text) {
    String sentence =
        text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    Keywords.append(schema, Keywords.NOTES, sentence);
  }

  private static boolean converts(Node node) {
    return Traits.spine(node).stream()
        .anyMatch(
            part ->
                part instanceof Converted
                    || (part instanceof Piped piped && converts(piped.next())));
  }
}
