package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.codecbind.Brand;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.BuilderCreator;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.introspect.AnnotatedField;

/** Derives the struct, or the brand, of one record or of a class that serves as one. */
final class StructLinker {
  private final Linker linker;
  private final RecordSpec spec;
  private final TypeUse type;
  private final LinkContext site;
  private final Predicate<String> wanted;
  private final boolean asDeclared;
  private final MappedBean outline;
  private final DtoDescriptor shape;
  private final @Nullable BuilderCreator builders;
  private final List<TypeUse> uses;
  private final FieldLinker fieldLinker;
  private final Constraints.Plan constraints;
  private final DeclarationErrors mistakes = new DeclarationErrors();

  /**
   * Takes the components to link, which for the source of a {@code @Dto(from)} are not all. With
   * {@code asDeclared} they only lend their rules, so what a mapper hides does not count.
   */
  private StructLinker(
      Linker linker,
      RecordSpec spec,
      TypeUse type,
      LinkContext site,
      Predicate<String> wanted,
      boolean asDeclared) {
    this.wanted = wanted;
    this.asDeclared = asDeclared;
    this.linker = linker;
    this.spec = spec;
    this.type = type;
    this.site = site;
    this.outline = linker.bridging.outline(type);
    this.shape = outline.shape;
    this.builders = BuilderMethods.builders(outline);
    this.uses = linker.constraints.uses(shape, type);
    UnaryOperator<String> names = linker.style.names(shape);
    Map<String, TypeUse> components = new LinkedHashMap<>();
    Set<String> exempt = new HashSet<>();
    for (DtoDescriptor.Component component : shape.components()) {
      String name = component.name();
      if (direction(component).read() && wanted.test(name)) {
        components.put(name, AnnotationLinker.constraintsInside(uses.get(component.index())));
      } else if (!wanted.test(name) || spec.type().isRecord()) {
        // A class's own code may set a field that is not read, whereas a record's gets a fixed
        // value.
        exempt.add(name);
      }
    }
    this.constraints =
        requireNonNullElse(
            mistakes.attempt(
                () -> linker.constraints.plan(shape, components, exempt, site.groups(), names)),
            Constraints.Plan.NONE);
    this.fieldLinker =
        new FieldLinker(linker, spec, type, site, outline, builders, uses, names, constraints);
  }

  static Node link(Linker linker, RecordSpec spec, TypeUse type, LinkContext site) {
    if (isBrand(spec.type())) {
      return new StructLinker(linker, spec, type, site.requiring(false), name -> true, true)
          .brand();
    }
    StructLinker record = new StructLinker(linker, spec, type, site, name -> true, false);
    LinkLog.warnOfJackson2(type, record.shape.annotations());
    TypeTag tag = site.tag() != null ? site.tag() : linker.hierarchies.tag(spec.type());
    Node node = record.struct(TypeTag.NONE.equals(tag) ? null : tag);
    record.mistakes.check(record::checkReferences);
    return node;
  }

  static boolean isBrand(Class<?> type) {
    return type.isAnnotationPresent(Brand.class) || ValueClass.isTransparent(type);
  }

  /** Links a record that travels as its one component, though it is not marked as a value type. */
  static Node brand(Linker linker, TypeUse type, LinkContext site) {
    return new StructLinker(linker, RecordSpec.of(type.raw()), type, site, name -> true, true)
        .brand();
  }

  private Node brand() {
    mistakes.throwIfAny();
    if (!spec.type().isRecord() && !KotlinTypes.isKotlin(spec.type())) {
      throw new InvalidDeclarationException(
          "the @Brand "
              + type
              + " is not a record. Make it one, or declare a CODEC with transform(to, from)");
    }
    if (shape.components().size() != 1) {
      throw new InvalidDeclarationException(
          "a @Brand record travels as its one component, but "
              + type
              + " has "
              + shape.components().size());
    }
    DtoDescriptor.Component component = shape.components().get(0);
    Node value = fieldLinker.asDeclared(component);
    if (NodeTraits.nullable(value) || NodeTraits.omittable(value)) {
      throw new InvalidDeclarationException(
          "the component of the @Brand "
              + type
              + " cannot be optional. Put Optional, @Nullable or @WithDefault where the brand is used");
    }
    Instantiation.Creator creator = shape.creator();
    BigInteger limit = ValueClass.unsignedLimit(spec.type());
    return new Branded(
        limit == null
            ? value
            : new Checked(
                value, List.of(Rules.bound(Side.MIN, 0, true), Rules.bound(Side.MAX, limit, true))),
        spec.type(),
        content -> creator.create(new Object[] {content, null}),
        component.getter(),
        null,
        constraints.beanRules());
  }

  /** Some fields of another record, linked as this one's are. */
  private Node part(RecordSpec other, Set<String> components) {
    return new StructLinker(
            linker,
            other,
            TypeUse.of(other.type()),
            site.through(PropertyOverrides.NONE),
            components::contains,
            true)
        .struct(null);
  }

  private Node struct(@Nullable TypeTag tag) {
    InheritedFields sources = InheritedFields.of(spec, wanted, this::part);
    AnyProperties others =
        linker.style.parameters() || AnyProperties.obstacle(outline, type) != null
            ? null
            : AnyProperties.of(outline);
    List<Field> fields = new ArrayList<>();
    Map<Integer, DefaultSupplier> unread = new HashMap<>();
    for (DtoDescriptor.Component component : shape.components()) {
      Field field =
          AnyProperties.holds(outline.type, component)
                  || !wanted.test(component.name())
                  || ComponentAnnotations.isIgnored(component)
              ? null
              : mistakes.attempt(
                  () ->
                      fieldLinker.link(
                          component,
                          direction(component),
                          tag,
                          sources.fields().field(component.name()),
                          sources.types().get(component.name())));
      Optional.ofNullable(field).ifPresent(fields::add);
      if ((field == null
              ? wanted.test(component.name()) || !direction(component).read()
              : !field.read())
          && (others == null || !component.equals(others.holder()))) {
        mistakes.check(() -> unread.put(component.index(), fieldLinker.unreadValue(component)));
      }
    }
    int extraIndex = shape.components().size();
    OutputLinker presentation = new OutputLinker(linker, outline, spec, site, others);
    fields.addAll(presentation.extraFields(fields, extraIndex));
    if (tag != null
        || Annotations.find(shape.annotations(), JsonPropertyOrder.class) != null
        || fields.stream().anyMatch(field -> ComponentAnnotations.index(field, shape) >= 0)) {
      fields.sort(ComponentAnnotations.order(shape));
    }
    if (tag != null && fields.stream().allMatch(field -> field.tag() == null)) {
      fields.removeIf(field -> field.name().equals(tag.property()));
      fields.add(0, tag.field(extraIndex));
    }
    Set<String> read =
        fields.stream().filter(Field::read).map(Field::component).collect(Collectors.toSet());
    List<PairCheck> pairs =
        spec.pairs().stream()
            .filter(pair -> read.contains(pair.first()) && read.contains(pair.second()))
            .toList();
    Instantiation.Creator creator = builders != null ? builders : shape.creator();
    AdditionalProperties rest =
        others == null
            ? null
            : new AdditionalProperties(
                InvalidDeclarationException.within(
                    ".*", () -> linker.declarations.element(others.values(type), site.nested())),
                others.holder() != null ? requireNonNull(others.holder()).index() : extraIndex + 1,
                others.getter(),
                others.writtenBack());
    boolean byMethod = others != null && others.holder() == null;
    boolean strict =
        linker.style.strict()
            || (!linker.style.parameters()
                && linker.mappers.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
    Struct struct =
        new Struct(
            type,
            Field.distinct(linker.style.withFormerNames(fields, shape)),
            rest == null && (spec.strict() || ComponentAnnotations.strict(shape, strict)),
            rest,
            new Instantiation(
                byMethod ? extraIndex + 2 : extraIndex + 1,
                others == null ? creator : others.creator(creator, extraIndex + 1),
                unread,
                pairs,
                constraints.beanRules(),
                site.constrained() ? references() : null));
    linker.postponed.add(struct, mistakes);
    Node checked = sources.fields().checking(struct);
    return NodeTraits.withCore(checked, presentation.around((Struct) NodeTraits.core(checked)));
  }

  /** The positions of the components that Java lets be null. */
  private Set<Integer> references() {
    return IntStream.range(0, uses.size())
        .filter(index -> !uses.get(index).raw().isPrimitive())
        .boxed()
        .collect(Collectors.toSet());
  }

  private Field.Direction direction(DtoDescriptor.Component component) {
    if (asDeclared) {
      return ComponentAnnotations.isIgnored(component)
          ? Field.Direction.NONE
          : ComponentAnnotations.direction(component);
    }
    MappedBean.Part part = outline.parts.get(component.index());
    if (linker.style.parameters() && part.direction().read() && hasOnlyGetter(part)) {
      if (linker.requirements.codecs().asksForSpring(spec.type())) {
        return Field.Direction.OUT;
      }
      LinkLog.warn(
          type + "." + component.name(),
          "a form or a query sets it, although it has no setter. To stop that, add @JsonProperty(access = READ_ONLY) or set codecbind.compatibility=spring");
    }
    return site.lens()
        .direction(requireNonNullElse(part.name(), component.property()), part.direction());
  }

  /** Spring's binder would leave such a property alone. */
  private static boolean hasOnlyGetter(MappedBean.Part part) {
    return part.setter() != null
        && requireNonNull(part.setter()).getMember() instanceof AnnotatedField field
        && !field.isPublic();
  }

  /** What a mapper or a view hides is no mistake of the codec's author. */
  private void checkReferences() {
    Map<String, Field.Direction> declared =
        Stream.of(spec)
            .filter(own -> !own.overrides().isEmpty() || !own.pairs().isEmpty())
            .flatMap(own -> DtoDescriptor.of(own.type()).components().stream())
            .filter(component -> !ComponentAnnotations.isIgnored(component))
            .collect(
                Collectors.toMap(DtoDescriptor.Component::name, ComponentAnnotations::direction));
    Stream.concat(
            spec.overrides().keySet().stream().filter(name -> !declared.containsKey(name)),
            spec.pairs().stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .filter(name -> !declared.getOrDefault(name, Field.Direction.NONE).read()))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InvalidDeclarationException(
                  "the codec refers to "
                      + name
                      + ", which is never read. Remove the reference, or the annotation that ignores it");
            });
  }
}
