package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Sensitive;
import io.codecbind.WithDefault;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.struct.Presence;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Applies the annotations on a field, an element or a type to its codec. */
record AnnotationLinker(Linker linker) {
  private static final Rule PRESENT =
      Rule.<Object>of(
              Code.REQUIRED.name(), value -> !(value instanceof JsonNode tree && tree.isNull()))
          .rejectingNull();

  /** An element of a container, or a whole value. */
  Node element(TypeUse use, LinkContext site) {
    return element(use, false, site);
  }

  /** With {@code waived}, it may be null even if it is not marked so. */
  Node element(TypeUse use, boolean waived, LinkContext site) {
    Node node = linker.type(constraintsHoisted(use), site);
    if (use.isNonNull() && node instanceof AnyJson) {
      node = new Checked(node, List.of(PRESENT));
    }
    return annotated(
        nullable(use) || (waived && !NodeTraits.takesNull(node)) ? orNull(node) : node, use, site);
  }

  /**
   * A field or a parameter. Its own {@code codec}, if it has one, also decides whether it may be
   * left out.
   */
  Node field(
      TypeUse declared,
      @Nullable Node codec,
      boolean optional,
      LinkContext site,
      UnaryOperator<Node> bridged) {
    TypeUse use = codec == null ? constraintsInside(declared) : declared;
    Node node =
        codec != null
            ? withElements(linker.link(codec, site.converting(use)), use, site)
            : bridged.apply(linker.type(constraintsHoisted(use), site));
    return declared(node, use, codec == null, optional, site);
  }

  /**
   * A field whose linked codec comes from another record's field. Its own annotations come on top.
   */
  Node inherited(TypeUse use, Node source, LinkContext site) {
    boolean optional = use.raw() == Optional.class;
    Node node = source;
    if (optional != (NodeTraits.javaType(source) == Optional.class)
        || ((use.raw().isPrimitive() || use.isNonNull()) && NodeTraits.nullable(source))) {
      node = optional ? Presence.optional(source) : Presence.required(source);
    }
    return declared(withElements(node, use, site), use, true, false, site);
  }

  private Node withElements(Node codec, TypeUse use, LinkContext site) {
    return ElementConstraints.apply(codec, use, (part, partUse) -> annotated(part, partUse, site));
  }

  private Node declared(
      Node linked, TypeUse use, boolean ownPresence, boolean optional, LinkContext site) {
    Node node = linked;
    boolean nullable =
        use.raw() != Optional.class
            && !ContainerLinker.isJsonNullable(use.raw())
            && (optional || (ownPresence && nullable(use)));
    if (nullable) {
      node = orNull(node);
    } else if (ownPresence
        && (node instanceof Delegated other ? NodeTraits.core(other) : node) instanceof AnyJson) {
      node = new Checked(node, List.of(PRESENT));
    }
    WithDefault text = ownPresence ? use.annotation(WithDefault.class) : null;
    JsonProperty property = use.annotation(JsonProperty.class);
    if (text != null) {
      node = new Defaulted(node, new TextDefault(node, text.value(), linker.evaluator));
    } else if (nullable
        && (property == null || !property.required())
        && !NodeTraits.omittable(node)) {
      node = new Defaulted(node, DefaultSupplier.NULL);
    }
    return annotated(node, use, site);
  }

  /** What a class's own annotations add to its codec. */
  Node ofType(Class<?> type, Node codec, LinkContext site) {
    List<Annotation> annotations = List.of(type.getDeclaredAnnotations());
    Node node =
        SchemaAnnotations.ofType(
            codec, annotations, other -> linker.type(TypeUse.of(other), site.part()));
    return Annotations.find(Annotations.inherited(type), Sensitive.class) != null
        ? new Secret(node)
        : node;
  }

  private Node annotated(Node codec, TypeUse use, LinkContext site) {
    if (use.annotations().isEmpty() && use.raw() != Optional.class) {
      return codec;
    }

    Node node = linker.constraints.apply(codec, use, site.groups(), site.mode());
    node =
        SchemaAnnotations.ofUse(
            node, use.annotations(), other -> linker.type(TypeUse.of(other), site.part()));
    boolean secret =
        use.annotations().stream().anyMatch(Annotations::isSensitive)
            || (node instanceof Documented docs
                && "password".equals(docs.keywords().get("format")));
    return secret ? new Secret(node) : node;
  }

  /**
   * The constraints inside an {@code Optional} also judge an empty one, so they are applied around
   * it.
   */
  private static TypeUse constraintsHoisted(TypeUse use) {
    if (use.raw() != Optional.class) {
      return use;
    }
    TypeUse content = use.argument(0);
    List<Annotation> others =
        content.annotations().stream()
            .filter(annotation -> !Constraints.isConstraint(annotation))
            .toList();
    return new TypeUse(
        Optional.class,
        List.of(content.unannotated().annotated(others)),
        Constraints.conversions(use));
  }

  /** Those on a {@code JsonNullable} are about its content, as they are for a Validator. */
  static TypeUse constraintsInside(TypeUse use) {
    if (!ContainerLinker.isJsonNullable(use.raw())) {
      return use;
    }
    Map<Boolean, List<Annotation>> constraints =
        use.annotations().stream().collect(Collectors.partitioningBy(Constraints::isConstraint));
    return new TypeUse(
        use.raw(),
        List.of(use.argument(0).annotated(requireNonNull(constraints.get(true)))),
        requireNonNull(constraints.get(false)));
  }

  static Node orNull(Node node) {
    return new NullOr(node instanceof Delegated other ? other.orNull() : node);
  }

  private static boolean nullable(TypeUse use) {
    return !use.raw().isPrimitive()
        && !ContainerLinker.isJsonNullable(use.raw())
        && use.raw() != Optional.class
        && (use.raw() == Void.class
            || Annotations.nullable(use.annotations())
            || (!use.isNonNull() && Constraints.mayDemandNull(use)));
  }
}
