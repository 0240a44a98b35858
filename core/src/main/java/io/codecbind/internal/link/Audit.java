package io.codecbind.internal.link;

import io.codecbind.internal.model.Chain;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.spi.Mistake;
import io.codecbind.internal.spi.Mistakes;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Finds the declaration mistakes that show only once a whole graph is linked. */
public final class Audit {
  private final Evaluator evaluator;
  private final Set<Ref> unchecked;

  private final Postponed postponed;

  private Audit(Evaluator evaluator, Set<Ref> unchecked, Postponed postponed) {
    this.postponed = postponed;
    this.evaluator = evaluator;
    this.unchecked = unchecked;
  }

  /** Takes the shared nodes that no earlier audit has seen. */
  static Node of(Node root, Evaluator evaluator, Set<Ref> unchecked, Postponed postponed) {
    return new Audit(evaluator, unchecked, postponed).declaration(root);
  }

  /** Refuses a pipe whose near side is known to yield what the far side cannot read. */
  public static Piped fitting(Piped pipe) {
    Set<JsonType> yielded = yielded(pipe.inner());
    if (yielded.stream().noneMatch(type -> Traits.reads(pipe.next(), type))) {
      throw new Mistake(
          "the sides of "
              + Chain.of(pipe)
              + " do not fit: the first yields "
              + yielded
              + " but the second reads "
              + Traits.jsonTypes(pipe.next())
              + ". Put a transform between them");
    }
    return pipe;
  }

  private static Set<JsonType> yielded(Node node) {
    if (node instanceof Converted) {
      return EnumSet.allOf(JsonType.class);
    }
    return node instanceof Wrapper wrapper
        ? yielded(node instanceof Piped piped ? piped.next() : wrapper.inner())
        : Traits.jsonTypes(node);
  }

  /** Refuses a codec that reaches itself without entering an object or an array. */
  static void progressing(Ref ref) {
    if (reaches(ref.inner(), ref)) {
      throw new Mistake(
          "a codec contains itself at the same place in the input, so decoding would never end");
    }
  }

  @SuppressWarnings("ReferenceEquality") // A Ref is equal only to itself.
  private static boolean reaches(Node node, Ref ref) {
    return node == ref
        || (node instanceof Piped piped && reaches(piped.next(), ref))
        || (node instanceof Wrapper wrapper && reaches(wrapper.inner(), ref))
        || (node instanceof Union union
            && union.options().stream().anyMatch(option -> reaches(option, ref)));
  }

  /** A default must obey the rules outside its wrapper too, such as the field's constraints. */
  private Node declaration(Node node) {
    Defaulted defaulted = Traits.defaulted(node);
    if (defaulted != null
        && !(defaulted.fallback() instanceof UnshownDefault own && !own.judged())) {
      Node checks = node;
      for (Node part : Traits.spine(node)) {
        if (part instanceof Converted
            || part instanceof Normalised
            || part instanceof Piped
            || part instanceof Branded) {
          checks = ((Wrapper) part).inner();
        } else if (part instanceof Defaulted) {
          break;
        }
      }
      Object value = defaulted.fallback().get();
      if (!(defaulted.fallback() instanceof TextDefault && checks instanceof Defaulted)) {
        evaluator.verify(checks, value, "default");
      }
    }
    return visit(node);
  }

  private Node visit(Node node) {
    if (node instanceof Ref ref && !unchecked.remove(ref)) {
      return node;
    } else if (node instanceof Piped piped) {
      visit(fitting(piped).next());
    } else if (node instanceof Exemplified example) {
      evaluator.verify(example.inner(), example.example(), "example");
    }
    if (node instanceof Wrapper wrapper) {
      visit(wrapper.inner());
    } else if (node instanceof Struct struct) {
      Mistakes mistakes = new Mistakes();
      mistakes.check(() -> postponed.throwThoseOf(struct));
      struct
          .fields()
          .forEach(
              field ->
                  mistakes.check(
                      () ->
                          Mistake.within(
                              "." + field.component(), () -> declaration(field.node()))));
      struct.assembly().unread().values().forEach(fallback -> mistakes.check(fallback::get));
      Optional.ofNullable(struct.rest())
          .ifPresent(rest -> mistakes.check(() -> Mistake.within(".*", () -> visit(rest.node()))));
      mistakes.throwIfAny();
    } else if (node instanceof Sequence sequence) {
      Mistake.within("[]", () -> visit(sequence.element()));
    } else if (node instanceof Patched patch) {
      if (!Traits.mergeable(visit(patch.target()))) {
        throw new Mistake(
            "a patch needs a record, a map or a list to change, not "
                + Traits.name(patch.target()));
      }
    } else if (node instanceof Tuple tuple) {
      tuple.elements().forEach(element -> Mistake.within("[]", () -> visit(element)));
    } else if (node instanceof Dictionary map) {
      if (!Traits.scalar(visit(map.key()))) {
        throw new Mistake(
            "a map's key must travel as a string, a number or a boolean, but "
                + Traits.name(map.key())
                + " does not");
      }
      Mistake.within(".*", () -> visit(map.value()));
    } else if (node instanceof Tagged tagged) {
      Mistakes mistakes = new Mistakes();
      tagged
          .variants()
          .forEach(
              (tag, variant) ->
                  mistakes.check(() -> variant(tagged.property(), tag, visit(variant))));
      mistakes.throwIfAny();
    } else if (node instanceof Union union) {
      union.options().forEach(this::visit);
    }
    return node;
  }

  private static void variant(String property, String tag, Node variant) {
    Field field = Traits.core(variant) instanceof Struct struct ? struct.tag() : null;
    if (field == null
        || !field.name().equals(property)
        || !(Traits.core(field.node()) instanceof Choice tags
            && (tags.values().containsKey(tag) || tag.equals(field.tag())))) {
      throw new Mistake(
          "the variant "
              + tag
              + " must be a record's codec that is tagged in the property "
              + property);
    }
  }
}
