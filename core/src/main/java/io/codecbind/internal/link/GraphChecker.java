package io.codecbind.internal.link;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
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
import io.codecbind.internal.model.NodePrinter;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the declaration mistakes that show only once a whole graph is linked.
 *
 * @param unchecked the shared nodes that no earlier audit has seen
 */
public record GraphChecker(
    DefaultEvaluator evaluator, Set<Ref> unchecked, PostponedErrors postponed) {

  /** Refuses a pipe whose near side is known to yield what the far side cannot read. */
  public static Piped fitting(Piped pipe) {
    Set<JsonType> yielded = yielded(pipe.inner());
    if (yielded.stream().noneMatch(type -> NodeTraits.reads(pipe.next(), type))) {
      throw new InvalidDeclarationException(
          "the sides of "
              + NodePrinter.of(pipe)
              + " do not fit: the first yields "
              + yielded
              + " but the second reads "
              + NodeTraits.jsonTypes(pipe.next())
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
        : NodeTraits.jsonTypes(node);
  }

  /** Refuses a codec that reaches itself without entering an object or an array. */
  static void progressing(Ref ref) {
    if (reaches(ref.inner(), ref)) {
      throw new InvalidDeclarationException(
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
  Node declaration(Node node) {
    Defaulted defaulted = NodeTraits.defaulted(node);
    if (defaulted != null
        && !(defaulted.fallback() instanceof UnshownDefault own && !own.judged())) {
      Node checks = node;
      for (Node part : NodeTraits.spine(node)) {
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

  private void visit(String step, Node part) {
    InvalidDeclarationException.within(step, () -> visit(part));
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
      DeclarationErrors mistakes = new DeclarationErrors();
      mistakes.check(() -> postponed.throwThoseOf(struct));
      for (Field field : struct.fields()) {
        String step = "." + field.component();
        mistakes.check(
            () -> InvalidDeclarationException.within(step, () -> declaration(field.node())));
      }
      struct.assembly().unread().values().stream()
          .filter(fallback -> !(fallback instanceof Instantiation.Missing))
          .forEach(fallback -> mistakes.check(fallback::get));
      Optional.ofNullable(struct.rest())
          .ifPresent(rest -> mistakes.check(() -> visit(".*", rest.node())));
      mistakes.throwIfAny();
    } else if (node instanceof Sequence sequence) {
      visit("[]", sequence.element());
    } else if (node instanceof Patched patch) {
      if (!NodeTraits.mergeable(visit(patch.target()))) {
        throw new InvalidDeclarationException(
            "a patch needs a record, a map or a list to change, not "
                + NodeTraits.name(patch.target()));
      }
    } else if (node instanceof Tuple tuple) {
      tuple.elements().forEach(element -> visit("[]", element));
    } else if (node instanceof Dictionary map) {
      if (!NodeTraits.scalar(visit(map.key()))) {
        throw new InvalidDeclarationException(
            "a map's key must travel as a string, a number or a boolean, but "
                + NodeTraits.name(map.key())
                + " does not");
      }
      visit(".*", map.value());
    } else if (node instanceof Tagged tagged) {
      DeclarationErrors mistakes = new DeclarationErrors();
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
    Field field = NodeTraits.core(variant) instanceof Struct struct ? struct.tag() : null;
    if (field == null
        || !field.name().equals(property)
        || !(NodeTraits.core(field.node()) instanceof Choice tags
            && (tags.values().containsKey(tag) || tag.equals(field.tag())))) {
      throw new InvalidDeclarationException(
          "the variant "
              + tag
              + " must be a record's codec that is tagged in the property "
              + property);
    }
  }
}
