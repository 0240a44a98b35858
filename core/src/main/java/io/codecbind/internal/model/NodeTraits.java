package io.codecbind.internal.model;

import static java.util.Objects.requireNonNull;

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
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Inlined;
import io.codecbind.internal.model.Wrapper.Named;
import io.codecbind.internal.model.Wrapper.NullAs;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.spi.DefaultSupplier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What can be told about a node without any input. */
public final class NodeTraits {
  private NodeTraits() {}

  /** The leaf or container inside all wrappers, which decides what the input looks like. */
  public static Node core(Node node) {
    while (node instanceof Wrapper wrapper) {
      node = wrapper.inner();
    }
    return node;
  }

  /** The same wrappers around another core. */
  public static Node withCore(Node node, Node core) {
    return node instanceof Wrapper wrapper
        ? wrapper.withInner(withCore(wrapper.inner(), core))
        : core;
  }

  /** The node, then what it wraps, and so on down to the core. */
  public static List<Node> spine(Node node) {
    List<Node> spine = new ArrayList<>();
    spine.add(node);
    while (node instanceof Wrapper wrapper) {
      node = wrapper.inner();
      spine.add(node);
    }
    return spine;
  }

  /** The options of a union, and those of unions among them; any other node by itself. */
  public static Stream<Node> alternatives(Node node) {
    Node core = core(node);
    return (core instanceof Union || core instanceof Tagged) && mergeable(node)
        ? NodeValues.options(core).stream().flatMap(NodeTraits::alternatives)
        : Stream.of(node);
  }

  /** Whether the node, or any that it reaches, passes a test. */
  public static boolean anywhere(Node root, Predicate<Node> test) {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.remove();
      if (test.test(node)) {
        return true;
      } else if (seen.add(node)) {
        pending.addAll(ChildNodes.of(node));
      }
    }
    return false;
  }

  /** The JSON types that the node reads; all of them for a node that is not linked yet. */
  public static Set<JsonType> jsonTypes(Node node) {
    return node.accept(JsonTypes.VISITOR);
  }

  /** Whether the node reads values of a type, taking all numbers as one. */
  public static boolean reads(Node node, JsonType type) {
    return jsonTypes(node).stream().anyMatch(own -> own.broad() == type.broad());
  }

  public static boolean scalar(Node node) {
    return jsonTypes(node).stream().allMatch(JsonType::scalar);
  }

  /** The JSON types in words: "string", or "string or number". */
  public static String typeName(Node node) {
    Set<JsonType> types = jsonTypes(node);
    return types.size() == JsonType.values().length
        ? "any"
        : types.stream().map(JsonType::toString).collect(Collectors.joining(" or "));
  }

  /** The schema's name if it has one, else its JSON type. */
  public static String name(Node node) {
    if (node instanceof Named named) {
      return named.name();
    } else if (node instanceof Branded branded) {
      return branded.type().getSimpleName();
    } else if (node instanceof Piped piped && !name(piped.next()).equals(typeName(piped.next()))) {
      return name(piped.next());
    } else if (node instanceof Ref ref && ref.type() != null) {
      return spine(ref).stream()
          .flatMap(part -> part instanceof Named named ? Stream.of(named.name()) : Stream.empty())
          .findFirst()
          .orElse(requireNonNull(ref.type()).raw().getSimpleName());
    } else if (node instanceof Wrapper wrapper) {
      return name(wrapper.inner());
    } else if (node instanceof Formatted formatted) {
      return formatted.format().name();
    } else if (node instanceof Choice choice && choice.enumType() != null) {
      return requireNonNull(choice.enumType()).getSimpleName();
    }
    return typeName(node);
  }

  /** Whether JSON null gets past the node's structure, whatever its rules then say. */
  public static boolean takesNull(Node node) {
    if (node instanceof NullAs other) {
      return other.json() != NullAs.REFUSED && (other.json() != null || omittable(other.inner()));
    } else if (node instanceof NullOr || node instanceof AnyJson) {
      return true;
    } else if (node instanceof Union union) {
      return union.options().stream().anyMatch(NodeTraits::takesNull);
    }
    return node instanceof Wrapper wrapper
        && !(node instanceof Branded)
        && takesNull(wrapper.inner());
  }

  /** Whether JSON null is valid. */
  public static boolean nullable(Node node) {
    return takesNull(node) && !rejectsNull(node);
  }

  /** Whether a rule, such as {@code @NotNull}, refuses null. */
  public static boolean rejectsNull(Node node) {
    if (node instanceof Checked checked
        && checked.rules().stream().anyMatch(rule -> !rule.acceptsNull())) {
      return true;
    }
    return node instanceof Wrapper wrapper
        && !(node instanceof NullOr)
        && rejectsNull(wrapper.inner());
  }

  /** Whether leaving the value out is valid. */
  public static boolean omittable(Node node) {
    if (node instanceof Optionally
        || node instanceof Defaulted
        || (node instanceof NullAs other && other.alsoOmitted())) {
      return true;
    }
    if (node instanceof Checked checked
        && checked.rules().stream().anyMatch(rule -> !rule.acceptsNull())
        && defaulted(node) == null) {
      return false;
    }
    return node instanceof Wrapper wrapper
        && !(node instanceof Branded)
        && omittable(wrapper.inner());
  }

  /** The wrapper that supplies a non-null default for an omitted value, if one does. */
  public static @Nullable Defaulted defaulted(Node node) {
    if (node instanceof Defaulted defaulted) {
      return defaulted.fallback() == DefaultSupplier.NULL
              || defaulted.fallback() == DefaultSupplier.ABSENT
          ? null
          : defaulted;
    }
    return node instanceof Wrapper wrapper && !(node instanceof Optionally)
        ? defaulted(wrapper.inner())
        : null;
  }

  /**
   * Whether an empty {@code Optional} is written by leaving the key out, and so reads back as
   * empty.
   */
  public static boolean omitsEmpty(Node node) {
    return defaulted(node) == null
        && !sparse(node)
        && spine(node).stream().anyMatch(Optionally.class::isInstance);
  }

  /** Whether a struct lacks the key when the value is left out. */
  public static boolean sparse(Node node) {
    return node instanceof Defaulted defaulted && defaulted.fallback() == DefaultSupplier.ABSENT;
  }

  /** Whether null in a patch is valid for a field. */
  public static boolean clearable(Node node) {
    return nullable(node) || (omittable(node) && defaulted(node) == null);
  }

  /**
   * Whether an object in a patch changes a part of the old value, rather than being a value itself.
   */
  public static boolean mergeable(Node node) {
    Node core = core(node);
    boolean parts =
        core instanceof Union union
            ? union.options().stream().anyMatch(NodeTraits::mergeable)
            : !(scalar(core)
                || core instanceof Tuple
                || core instanceof Bridged
                || core instanceof Patched);
    return parts
        && spine(node).stream()
            .noneMatch(
                part ->
                    part instanceof Piped
                        || part instanceof Enveloped
                        || (part instanceof Delegated other && other.reading().always()));
  }

  /** Whether a field's keys stand among those of the object that holds it. */
  public static boolean inlined(Node node) {
    while (node instanceof Wrapper wrapper && !(node instanceof Ref)) {
      if (node instanceof Inlined) {
        return true;
      }
      node = wrapper.inner();
    }
    return false;
  }

  /** Whether the node writes and reads a type tag of its own. */
  public static boolean tagged(Node node) {
    return core(node) instanceof Tagged
        || (core(node) instanceof Struct struct && struct.tag() != null);
  }

  public static boolean secret(Node node) {
    if (node instanceof Secret || (node instanceof Piped piped && secret(piped.next()))) {
      return true;
    } else if (node instanceof Union union) {
      return union.options().stream().anyMatch(NodeTraits::secret);
    }
    return node instanceof Wrapper wrapper && secret(wrapper.inner());
  }

  /** The class of the decoded values; null where a transform hides it. */
  public static @Nullable Class<?> javaType(Node node) {
    if (node instanceof Converted) {
      return null;
    } else if (node instanceof Optionally) {
      return Optional.class;
    } else if (node instanceof Branded branded) {
      return branded.type();
    } else if (node instanceof Piped piped) {
      return javaType(piped.next());
    } else if (node instanceof Ref ref && ref.type() != null) {
      return requireNonNull(ref.type()).boxed();
    } else if (node instanceof Wrapper wrapper) {
      return javaType(wrapper.inner());
    }
    return coreType(node);
  }

  private static @Nullable Class<?> coreType(Node node) {
    if (node instanceof Text) {
      return String.class;
    } else if (node instanceof Bool) {
      return Boolean.class;
    } else if (node instanceof Numeric numeric) {
      return numeric.kind().type();
    } else if (node instanceof Formatted formatted) {
      return formatted.format().type();
    } else if (node instanceof Choice choice) {
      return choice.enumType() != null
          ? choice.enumType()
          : choice.values().values().iterator().next().getClass();
    } else if (node instanceof AnyJson any) {
      return any.tree() ? JsonNode.class : null;
    } else if (node instanceof Bridged bridged) {
      return bridged.type();
    } else if (node instanceof Sequence sequence) {
      return sequence.type();
    } else if (node instanceof Deferred deferred) {
      return deferred.type();
    } else if (node instanceof Tuple) {
      return List.class;
    } else if (node instanceof Dictionary) {
      return Map.class;
    } else if (node instanceof Struct struct) {
      return struct.type().raw();
    }
    return node instanceof RecordSpec spec ? spec.type() : null;
  }

  /** Whether the node's Java value is of another type than its JSON suggests. */
  public static boolean converts(Node node) {
    return spine(node).stream()
        .anyMatch(
            part ->
                part instanceof Converted
                    || (part instanceof Piped piped && converts(piped.next())));
  }
}
