package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.Nulls;
import io.codecbind.WithDefault;
import io.codecbind.internal.constraints.Cascade;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Inlined;
import io.codecbind.internal.model.Wrapper.NullAs;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.BuilderCreator;
import io.codecbind.internal.reflect.DefaultArgument;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.InitialValue;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.struct.Presence;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Links the fields of one record or class, each with its name, its default and its constraints. */
record FieldLinker(
    Linker linker,
    RecordSpec spec,
    TypeUse type,
    LinkContext site,
    MappedBean outline,
    @Nullable BuilderCreator builders,
    List<TypeUse> uses,
    UnaryOperator<String> names,
    Constraints.Plan constraints) {

  Field link(
      DtoDescriptor.Component component,
      Field.Direction direction,
      @Nullable TypeTag tag,
      @Nullable Field source,
      @Nullable TypeUse sourceType) {
    List<String> wire = new WireNames(linker, outline, site.lens(), names).of(component, source);
    String name = wire.get(0);
    Node held =
        tag != null && tag.property().equals(name) && component.direction() != Field.Direction.OUT
            ? tag.heldAs(uses.get(component.index()).raw())
            : null;
    if (held != null) {
      return requireNonNull(tag)
          .field(
              component.name(),
              component.index(),
              tag.lenient() ? constrained(held, component) : held,
              component.getter());
    } else if (direction == Field.Direction.NONE || (tag != null && tag.property().equals(name))) {
      return new Field(
          name,
          wire.subList(1, wire.size()),
          component.name(),
          component.index(),
          new AnyJson(false),
          component.getter(),
          Field.Direction.NONE,
          Field.Inclusion.ALWAYS,
          null);
    }
    PropertyLinker holding =
        InvalidDeclarationException.within(
            "." + component.name(),
            () ->
                new PropertyLinker(
                    linker,
                    outline,
                    outline.parts.get(component.index()),
                    uses.get(component.index()),
                    site));
    DefaultSupplier initial = initial(component);
    boolean constructed = builders == null && outline.shape.constructedWith(component);
    boolean waived =
        !holding.inlined()
            && !spec.overrides().containsKey(component.name())
            && !(constructed && holding.nulls() == Nulls.FAIL)
            && linker.requirements.waivesField(
                holding.use, constructed, siteOf(component, holding.use));
    Node node =
        source != null
            ? inherited(component, source, requireNonNull(sourceType))
            : node(component, holding, waived);
    boolean keyed =
        waived
            && source == null
            && linker.requirements.demandsKey(holding.use, constructed)
            && holding.use.annotation(WithDefault.class) == null;
    node =
        keyed
            ? Presence.withoutDefault(node)
            : withOwnDefault(node, component, initial, waived && source == null);
    if (waived && holding.use.raw().isPrimitive() && linker.requirements.zeroesNulls()) {
      node =
          new NullAs(node, holding.use.raw() == boolean.class ? (Object) false : (Object) 0, false);
    }
    if (direction.read()
        && SchemaAnnotations.excuses(component.annotations())
        && !NodeTraits.omittable(node)) {
      LinkLog.warn(
          type + "." + component.name(),
          "its @Schema tells clients that they need not send it, but a constraint or its codec requires it. Remove one of the two");
    }
    node = holding.laidOut(holding.withNulls(node), name);
    if ((source != null && NodeTraits.secret(source.node()))
        || SecretNames.matches(name)
        || (!name.equals(component.name()) && SecretNames.matches(component.name()))) {
      node = new Secret(node);
    }
    return new Field(
        name,
        wire.subList(1, wire.size()),
        component.name(),
        component.index(),
        holding.inlined() ? new Inlined(node) : node,
        component.getter(),
        direction,
        ComponentAnnotations.inclusion(component, outline.shape, node, linker.style),
        null);
  }

  /** The default variant of a union holds any tag that was sent, so that has to be checked. */
  private Node constrained(Node tag, DtoDescriptor.Component component) {
    TypeUse use = uses.get(component.index());
    UnaryOperator<Node> check =
        node ->
            linker.constraints.apply(node, use, site.groups(), constraints.mode(component.name()));
    Node checked = check.apply(tag);
    return NodeTraits.rejectsNull(checked) ? check.apply(Presence.withoutDefault(tag)) : checked;
  }

  /**
   * Zero is taken for no initial value, unless it is a reference's and only constrained fields are
   * required.
   */
  private @Nullable DefaultSupplier initial(DtoDescriptor.Component component) {
    if (site.constrained() && SchemaAnnotations.demands(component.annotations())) {
      return null;
    }
    DefaultSupplier initial = builders != null ? builders.initial(component) : component.initial();
    boolean zeroCounts =
        (site.constrained() && !uses.get(component.index()).raw().isPrimitive())
            || (initial instanceof InitialValue own && own.owner() == null);
    return zeroCounts || !InitialValue.isZero(initial) ? initial : null;
  }

  /** Lets a field that is left out keep what a new instance has for it, if that is valid. */
  private Node withOwnDefault(
      Node node,
      DtoDescriptor.Component component,
      @Nullable DefaultSupplier initial,
      boolean waived) {
    TypeUse use = uses.get(component.index());
    Defaulted own = NodeTraits.defaulted(node);
    if (builders == null && component.initial() instanceof DefaultArgument argument) {
      // Null then tells a key that was left out from one that is null.
      boolean nullOptional = use.raw() == Optional.class && argument.get() == null;
      return nullOptional
          ? new Defaulted(node, DefaultSupplier.NULL)
          : withDefaultArgument(node, argument);
    } else if (startsWith(initial, component, node)) {
      return new Defaulted(node, requireNonNull(initial));
    } else if (ContainerLinker.isJsonNullable(use.raw())
        && own != null
        && !own.fallback().constant()
        && initial != null
        && initial.get() != null) {
      return new Defaulted(node, new UnshownDefault(own.fallback(), true));
    } else if (use.raw().getName().matches("java\\.util\\.Optional.+")
        && own == null
        && NodeTraits.omittable(node)
        && !Annotations.nullable(use.annotations())) {
      // An OptionalInt is empty where a reference would be null.
      return new NullAs(
          new Defaulted(Presence.withoutDefault(node), new UnshownDefault(use.emptyValue(), true)),
          null,
          false);
    } else if (waived && initial != null && use.raw() != Optional.class && own == null) {
      return withInvalidInitial(node, use, initial);
    }
    boolean zero =
        use.raw().isPrimitive()
            && !NodeTraits.omittable(node)
            && (waived || isExcused(component))
            && linker.evaluator.accepts(node, use.emptyValue().get());
    return zero ? new Defaulted(node, new UnshownDefault(use.emptyValue(), true)) : node;
  }

  /**
   * What an initial object holds is the application's affair, unless {@code @Valid} says otherwise.
   */
  private Node withInvalidInitial(Node node, TypeUse use, DefaultSupplier initial) {
    Node sent = Presence.withoutDefault(node);
    if (!(NodeTraits.core(node) instanceof Struct)) {
      return sent;
    }
    return Cascade.startsAt(use)
        ? new NullOr(new NullAs(Presence.required(node), Map.of(), true))
        : new Defaulted(sent, new UnshownDefault(initial, false));
  }

  /** A field's initialiser is its default, unless it is a placeholder such as a blank name. */
  private boolean startsWith(
      @Nullable DefaultSupplier initial, DtoDescriptor.Component component, Node node) {
    return initial != null
        && NodeTraits.defaulted(node) == null
        && !spec.overrides().containsKey(component.name())
        && linker.evaluator.accepts(node, initial.get());
  }

  private Node node(DtoDescriptor.Component component, PropertyLinker holding, boolean waived) {
    Node own = spec.overrides().get(component.name());
    boolean excused =
        own == null
            && !holding.use.raw().isPrimitive()
            && !holding.use.isNonNull()
            && (waived || isExcused(component));
    return within(
        component,
        holding.use,
        part ->
            linker.declarations.field(
                holding.use, own, excused, holding.site(part), holding::bridged));
  }

  private boolean isExcused(DtoDescriptor.Component component) {
    return SchemaAnnotations.excuses(component.annotations())
        || outline.isMissingFromStoredJson(component);
  }

  /**
   * A field of another type, such as a list of other records, takes only the source's own
   * annotations.
   */
  private Node inherited(DtoDescriptor.Component component, Field source, TypeUse sourceType) {
    TypeUse use = uses.get(component.index());
    boolean same = use.content().erased().equals(sourceType.content().erased());
    return within(
        component,
        use,
        part ->
            same
                ? linker.declarations.inherited(use, lent(source.node()), part)
                : linker.declarations.field(
                    use.annotated(sourceType.annotations()), null, false, part, linked -> linked));
  }

  /** A component by its own declaration, without anything that a mapper does to its property. */
  Node asDeclared(DtoDescriptor.Component component) {
    TypeUse use = uses.get(component.index());
    Node own = spec.overrides().get(component.name());
    return within(
        component, use, part -> linker.declarations.field(use, own, false, part, linked -> linked));
  }

  private Node within(
      DtoDescriptor.Component component, TypeUse use, Function<LinkContext, Node> link) {
    return InvalidDeclarationException.within(
        "." + component.name(),
        () -> {
          LinkLog.warnOfJackson2(type + "." + component.name(), component.annotations());
          return link.apply(siteOf(component, use));
        });
  }

  private LinkContext siteOf(DtoDescriptor.Component component, TypeUse use) {
    return site.declaring(constraints.mode(component.name()), use.annotation(JsonFormat.class));
  }

  DefaultSupplier unreadValue(DtoDescriptor.Component component) {
    TypeUse use = uses.get(component.index());
    if (use.annotation(WithDefault.class) != null) {
      Defaulted defaulted = NodeTraits.defaulted(asDeclared(component));
      return defaulted == null ? DefaultSupplier.NULL : defaulted.fallback();
    }
    DefaultSupplier value =
        builders != null ? DefaultSupplier.ABSENT : outline.shape.unsupplied(component, use);
    return value == DefaultSupplier.NULL && use.isNonNull()
        ? new Instantiation.Missing(
            type
                + "."
                + component.name()
                + " is never read from the input, and cannot be null. Give it a default, or make it nullable")
        : value;
  }

  /** Only its own class can compute a default argument. */
  private static Node lent(Node source) {
    Defaulted defaulted = NodeTraits.defaulted(source);
    return defaulted != null
            && defaulted.fallback() instanceof UnshownDefault unshown
            && unshown.value() instanceof DefaultArgument
        ? Presence.withoutDefault(source)
        : source;
  }

  /** One that the class computes is judged once it is there. */
  private Node withDefaultArgument(Node node, DefaultArgument argument) {
    if (NodeTraits.defaulted(node) != null) {
      return node;
    } else if (!argument.constant()) {
      return new Defaulted(node, new UnshownDefault(argument, false));
    }
    boolean usable =
        linker.evaluator.accepts(node, argument.get())
            && (argument.get() != null || !NodeTraits.omittable(node));
    return usable ? new Defaulted(node, DefaultSupplier.of(argument.get())) : node;
  }
}
