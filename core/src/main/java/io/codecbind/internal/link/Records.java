package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.codecbind.Brand;
import io.codecbind.WithDefault;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.fault.SecretNames;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Branded;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Defaulted;
import io.codecbind.internal.model.Node.RecordSpec;
import io.codecbind.internal.model.Node.Secret;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonNaming;

/** Derives the struct, or the brand, of one record or of a class that serves as one. */
final class Records {
  private final Linker linker;
  private final RecordSpec spec;
  private final TypeUse type;
  private final Site site;
  private final Predicate<String> wanted;
  private final DtoShape shape;
  private final List<TypeUse> uses;
  private final UnaryOperator<String> names;
  private final Constraints.Plan constraints;

  /** Takes the components to link, which for the source of a {@code @Dto(from)} are not all. */
  private Records(
      Linker linker, RecordSpec spec, TypeUse type, Site site, Predicate<String> wanted) {
    this.wanted = wanted;
    this.linker = linker;
    this.spec = spec;
    this.type = type;
    this.site = site;
    this.shape = DtoShape.of(spec.type());
    this.uses = linker.constraints.uses(shape, type);
    this.names = linker.style.names(shape);
    Map<String, TypeUse> components = new LinkedHashMap<>();
    shape.components().stream()
        .filter(component -> Components.isRead(component) && wanted.test(component.name()))
        .forEach(component -> components.put(component.name(), uses.get(component.index())));
    this.constraints =
        linker.constraints.plan(spec.type(), shape.annotations(), components, site.groups(), names);
  }

  static Node link(Linker linker, RecordSpec spec, TypeUse type, Site site) {
    Records record = new Records(linker, spec, type, site, name -> true);
    boolean brand = spec.type().isAnnotationPresent(Brand.class);
    JacksonSupport.checkRecord(record.shape, brand);
    if (brand) {
      return record.brand();
    }
    Node node = record.struct(site.tag() != null ? site.tag() : Tag.of(spec.type()));
    record.checkReferences((Struct) Traits.core(node));
    return node;
  }

  private Node brand() {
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
    Node value = node(component, true);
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
    return new Records(linker, other, TypeUse.of(other.type()), site, components::contains)
        .struct(null);
  }

  private Node struct(@Nullable Tag tag) {
    Sources sources = Sources.of(spec, wanted, this::part);
    List<Field> fields = new ArrayList<>();
    Map<Integer, Fallback> unread = new HashMap<>();
    for (DtoShape.Component component : shape.components()) {
      if (!Components.isIgnored(component) && wanted.test(component.name())) {
        fields.add(
            field(
                component,
                tag,
                sources.fields().field(component.name()),
                sources.types().get(component.name())));
      }
      if (!Components.isRead(component)) {
        unread.put(component.index(), unreadValue(component));
      }
    }
    if (tag != null || Annotations.find(shape.annotations(), JsonPropertyOrder.class) != null) {
      fields.sort(Components.order(shape));
    }
    int spare = shape.components().size();
    if (tag != null && fields.stream().allMatch(field -> field.tag() == null)) {
      fields.add(
          0,
          new Field(
              tag.property(),
              List.of(),
              null,
              spare,
              Choice.of(List.of(tag.value())),
              instance -> tag.value(),
              Field.Direction.BOTH,
              Field.Inclusion.ALWAYS,
              tag.value()));
    }
    List<PairCheck> pairs =
        spec.pairs().stream()
            .filter(pair -> wanted.test(pair.first()) && wanted.test(pair.second()))
            .toList();
    return sources
        .fields()
        .checking(
            new Struct(
                type,
                Field.distinct(linker.style.withFormerNames(fields, shape)),
                spec.strict() || Components.strict(shape, linker.style),
                null,
                new Assembly(spare + 1, shape.creator(), unread, pairs, constraints.beanRules())));
  }

  private Field field(
      DtoShape.Component component,
      @Nullable Tag tag,
      @Nullable Field source,
      @Nullable TypeUse sourceType) {
    JsonProperty property = Annotations.find(component.annotations(), JsonProperty.class);
    JsonAlias alias = Annotations.find(component.annotations(), JsonAlias.class);
    String parameter = linker.style.parameterName(component);
    String name =
        parameter != null
            ? parameter
            : property != null && !property.value().isEmpty()
                ? property.value()
                : source != null && Annotations.find(shape.annotations(), JsonNaming.class) == null
                    ? source.name()
                    : names.apply(component.property());
    boolean isTag = tag != null && tag.property().equals(name);
    Node node =
        isTag
            ? requireNonNull(tag).heldBy(component, type)
            : source != null
                ? inherited(component, source, requireNonNull(sourceType))
                : node(component, false);
    if (!isTag && startsWithValue(component, node)) {
      node = new Defaulted(node, requireNonNull(component.initial()));
    }
    if ((source != null && Traits.secret(source.node()))
        || SecretNames.matches(name)
        || (!name.equals(component.name()) && SecretNames.matches(component.name()))) {
      node = new Secret(node);
    }
    return new Field(
        name,
        alias == null
            ? (source == null ? List.of() : source.aliases())
            : Stream.of(alias.value()).filter(other -> !other.equals(name)).distinct().toList(),
        component.name(),
        component.index(),
        node,
        component.getter(),
        Components.direction(component),
        Components.inclusion(component, shape, node, linker.style),
        isTag ? requireNonNull(tag).value() : null);
  }

  /** A field's initialiser is its default, unless it is a placeholder such as a blank name. */
  private boolean startsWithValue(DtoShape.Component component, Node node) {
    Fallback initial = component.initial();
    return initial != null
        && Traits.defaulted(node) == null
        && !spec.overrides().containsKey(component.name())
        && linker.evaluator.accepts(node, initial.get());
  }

  private Node node(DtoShape.Component component, boolean brand) {
    return within(
        component,
        brand,
        part ->
            linker.declarations.field(
                uses.get(component.index()), spec.overrides().get(component.name()), false, part));
  }

  /**
   * A field of another type, such as a list of other records, takes only the source's own
   * annotations.
   */
  private Node inherited(DtoShape.Component component, Field source, TypeUse sourceType) {
    TypeUse use = uses.get(component.index());
    boolean same = use.content().erased().equals(sourceType.content().erased());
    return within(
        component,
        false,
        part ->
            same
                ? linker.declarations.inherited(use, source.node(), part)
                : linker.declarations.field(
                    use.annotated(sourceType.annotations()), null, false, part));
  }

  private Node within(DtoShape.Component component, boolean brand, Function<Site, Node> link) {
    return Mistake.within(
        "." + component.name(),
        () -> {
          JacksonSupport.checkComponent(component.annotations(), brand);
          TypeUse use = uses.get(component.index());
          return link.apply(
              site.declaring(
                  Constraints.converted(site.groups(), use),
                  constraints.mode(component.name()),
                  use.annotation(JsonFormat.class)));
        });
  }

  private Fallback unreadValue(DtoShape.Component component) {
    TypeUse use = uses.get(component.index());
    if (use.annotation(WithDefault.class) != null) {
      Defaulted defaulted = Traits.defaulted(node(component, false));
      return defaulted == null ? Fallback.NULL : defaulted.fallback();
    }
    return shape.unsupplied(component, use);
  }

  private void checkReferences(Struct struct) {
    List<Field> fields = struct.fields();
    Stream<String> used =
        Stream.concat(
            spec.overrides().keySet().stream()
                .filter(name -> fields.stream().noneMatch(field -> name.equals(field.component()))),
            spec.pairs().stream().flatMap(pair -> Stream.of(pair.first(), pair.second())));
    used.filter(
            name ->
                fields.stream().noneMatch(field -> name.equals(field.component()) && field.read()))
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
