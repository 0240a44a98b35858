package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.codecbind.Brand;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Rest;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.Builders;
import io.codecbind.internal.reflect.DtoShape;
import io.codecbind.internal.spi.Fallback;
import io.codecbind.internal.spi.Mistake;
import io.codecbind.internal.spi.Mistakes;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.HashMap;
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

/** Derives the struct, or the brand, of one record or of a class that serves as one. */
final class Records {
  private final Linker linker;
  private final RecordSpec spec;
  private final TypeUse type;
  private final Site site;
  private final Predicate<String> wanted;
  private final boolean asDeclared;
  private final Outline outline;
  private final DtoShape shape;
  private final @Nullable Builders builders;
  private final List<TypeUse> uses;
  private final FieldLinker fieldLinker;
  private final Constraints.Plan constraints;
  private final Mistakes mistakes = new Mistakes();

  /**
   * Takes the components to link, which for the source of a {@code @Dto(from)} are not all. With
   * {@code asDeclared} they only lend their rules, so what a mapper hides does not count.
   */
  private Records(
      Linker linker,
      RecordSpec spec,
      TypeUse type,
      Site site,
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
    this.builders = Building.builders(outline);
    this.uses = linker.constraints.uses(shape, type);
    UnaryOperator<String> names = linker.style.names(shape);
    Map<String, TypeUse> components = new LinkedHashMap<>();
    shape.components().stream()
        .filter(component -> direction(component).read() && wanted.test(component.name()))
        .forEach(
            component ->
                components.put(
                    component.name(), Declarations.constraintsInside(uses.get(component.index()))));
    // A constructor may put an argument into a final field of another name.
    Set<String> computed =
        builders != null
                || shape.constructor() == null
                || requireNonNull(shape.constructor()).getParameterCount() == 0
            ? Set.of()
            : shape.components().stream()
                .filter(
                    component ->
                        component.direction() == Field.Direction.OUT
                            && component.places().get(0) instanceof java.lang.reflect.Field
                            && Constraints.constrained(uses.get(component.index())))
                .map(DtoShape.Component::name)
                .collect(Collectors.toSet());
    this.constraints =
        requireNonNullElse(
            mistakes.attempt(
                () ->
                    linker.constraints.plan(
                        spec.type(),
                        shape.annotations(),
                        components,
                        computed,
                        site.groups(),
                        names)),
            Constraints.Plan.NONE);
    this.fieldLinker =
        new FieldLinker(linker, spec, type, site, outline, builders, uses, names, constraints);
  }

  static Node link(Linker linker, RecordSpec spec, TypeUse type, Site site) {
    if (spec.type().isAnnotationPresent(Brand.class)) {
      return new Records(linker, spec, type, site.requiring(false), name -> true, true).brand();
    }
    Records record = new Records(linker, spec, type, site, name -> true, false);
    Remarks.warnOfJackson2(type, record.shape.annotations());
    Tag tag = site.tag() != null ? site.tag() : linker.hierarchies.tag(spec.type());
    Node node = record.struct(Tag.NONE.equals(tag) ? null : tag);
    record.mistakes.check(record::checkReferences);
    return node;
  }

  /** Links a record that travels as its one component, though it is not marked as a value type. */
  static Node brand(Linker linker, TypeUse type, Site site) {
    return new Records(linker, RecordSpec.of(type.raw()), type, site, name -> true, true).brand();
  }

  private Node brand() {
    mistakes.throwIfAny();
    if (!spec.type().isRecord()) {
      throw new Mistake(
          "the @Brand "
              + type
              + " is not a record. Make it one, or declare a CODEC with transform(to, from)");
    }
    if (shape.components().size() != 1) {
      throw new Mistake(
          "a @Brand record travels as its one component, but "
              + type
              + " has "
              + shape.components().size());
    }
    DtoShape.Component component = shape.components().get(0);
    Node value =
        fieldLinker.within(
            component,
            uses.get(0),
            part ->
                linker.declarations.field(
                    uses.get(0),
                    spec.overrides().get(component.name()),
                    false,
                    part,
                    linked -> linked));
    if (Traits.nullable(value) || Traits.omittable(value)) {
      throw new Mistake(
          "the component of the @Brand "
              + type
              + " cannot be optional. Put Optional, @Nullable or @WithDefault where the brand is used");
    }
    Assembly.Creator creator = shape.creator();
    return new Branded(
        value,
        spec.type(),
        content -> creator.create(new Object[] {content, null}),
        component.getter(),
        null,
        constraints.beanRules());
  }

  /** Some fields of another record, linked as this one's are. */
  private Node part(RecordSpec other, Set<String> components) {
    return new Records(
            linker,
            other,
            TypeUse.of(other.type()),
            site.through(Lens.NONE),
            components::contains,
            true)
        .struct(null);
  }

  private Node struct(@Nullable Tag tag) {
    Sources sources = Sources.of(spec, wanted, this::part);
    Others others =
        linker.style.parameters() || Others.obstacle(outline, type) != null
            ? null
            : Others.of(outline);
    List<Field> fields = new ArrayList<>();
    Map<Integer, Fallback> unread = new HashMap<>();
    for (DtoShape.Component component : shape.components()) {
      Field field =
          Others.holds(outline, component)
                  || !wanted.test(component.name())
                  || Components.isIgnored(component)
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
    int spare = shape.components().size();
    Presentation presentation = new Presentation(linker, outline, spec, site, others);
    fields.addAll(presentation.extraFields(fields, spare));
    if (tag != null
        || Annotations.find(shape.annotations(), JsonPropertyOrder.class) != null
        || fields.stream().anyMatch(field -> Components.index(field, shape) >= 0)) {
      fields.sort(Components.order(shape));
    }
    if (tag != null && fields.stream().allMatch(field -> field.tag() == null)) {
      fields.removeIf(field -> field.name().equals(tag.property()));
      fields.add(
          0,
          new Field(
              tag.property(),
              List.of(),
              null,
              spare,
              tag.node(),
              instance -> tag.value(),
              Field.Direction.BOTH,
              Field.Inclusion.ALWAYS,
              tag.value()));
    }
    List<PairCheck> pairs =
        spec.pairs().stream()
            .filter(
                pair ->
                    Stream.of(pair.first(), pair.second())
                        .allMatch(
                            name ->
                                fields.stream()
                                    .anyMatch(
                                        field -> name.equals(field.component()) && field.read())))
            .toList();
    Assembly.Creator creator = builders != null ? builders : shape.creator();
    Rest rest =
        others == null
            ? null
            : new Rest(
                Mistake.within(
                    ".*",
                    () ->
                        linker.declarations.element(
                            others.values(type), site.declaring(site.groups(), site.mode(), null))),
                others.holder() != null ? requireNonNull(others.holder()).index() : spare + 1,
                others.getter(),
                others.writtenBack());
    boolean byMethod = others != null && others.holder() == null;
    boolean strict =
        linker.style.strict()
            || (!linker.style.parameters()
                && linker
                    .mappers
                    .settings()
                    .isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
    Struct struct =
        new Struct(
            type,
            Field.distinct(linker.style.withFormerNames(fields, shape)),
            rest == null && (spec.strict() || Components.strict(shape, strict)),
            rest,
            new Assembly(
                byMethod ? spare + 2 : spare + 1,
                others == null ? creator : others.creator(creator, spare + 1),
                unread,
                pairs,
                constraints.beanRules(),
                site.constrained() ? references() : null));
    linker.postponed.add(struct, mistakes);
    Node checked = sources.fields().checking(struct);
    return Traits.withCore(checked, presentation.around((Struct) Traits.core(checked)));
  }

  /** The positions of the components that Java lets be null. */
  private Set<Integer> references() {
    return IntStream.range(0, uses.size())
        .filter(index -> !uses.get(index).raw().isPrimitive())
        .boxed()
        .collect(Collectors.toSet());
  }

  private Field.Direction direction(DtoShape.Component component) {
    if (asDeclared) {
      return Components.isIgnored(component)
          ? Field.Direction.NONE
          : Components.direction(component);
    }
    Outline.Part part = outline.parts.get(component.index());
    return site.lens()
        .direction(requireNonNullElse(part.name(), component.property()), part.direction());
  }

  /** What a mapper or a view hides is no mistake of the codec's author. */
  private void checkReferences() {
    Map<String, Field.Direction> declared =
        DtoShape.of(spec.type()).components().stream()
            .filter(component -> !Components.isIgnored(component))
            .collect(Collectors.toMap(DtoShape.Component::name, Components::direction));
    Stream.concat(
            spec.overrides().keySet().stream().filter(name -> !declared.containsKey(name)),
            spec.pairs().stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .filter(name -> !declared.getOrDefault(name, Field.Direction.NONE).read()))
        .findFirst()
        .ifPresent(
            name -> {
              throw new Mistake(
                  "the codec refers to "
                      + name
                      + ", which is never read. Remove the reference, or the annotation that ignores it");
            });
  }
}
