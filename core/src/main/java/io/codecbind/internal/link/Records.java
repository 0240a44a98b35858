package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.codecbind.Brand;
import io.codecbind.Dto;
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
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.RecordShape;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the struct, or the brand, of one record. */
final class Records {
  private final Linker linker;
  private final RecordSpec spec;
  private final TypeUse type;
  private final Site site;
  private final RecordShape shape;
  private final List<TypeUse> uses;
  private final UnaryOperator<String> names;
  private final Constraints.Plan constraints;

  private Records(Linker linker, RecordSpec spec, TypeUse type, Site site) {
    this.linker = linker;
    this.spec = spec;
    this.type = type;
    this.site = site;
    this.shape = RecordShape.of(spec.type());
    this.uses = shape.components().stream().map(component -> component.use(type)).toList();
    this.names = linker.style.names(shape);
    Map<String, TypeUse> components = new LinkedHashMap<>();
    shape.components().stream()
        .filter(Records::isRead)
        .forEach(component -> components.put(component.name(), uses.get(component.index())));
    this.constraints =
        linker.constraints.plan(spec.type(), shape.annotations(), components, site.groups(), names);
  }

  static Node link(Linker linker, RecordSpec spec, TypeUse type, Site site) {
    Records record = new Records(linker, spec, type, site);
    boolean brand = spec.type().isAnnotationPresent(Brand.class);
    JacksonSupport.checkRecord(record.shape, brand);
    return brand ? record.brand() : record.struct();
  }

  private Node brand() {
    if (shape.components().size() != 1) {
      throw new Mistake(
          "a @Brand record travels as its one component, but "
              + type
              + " has "
              + shape.components().size());
    }
    RecordShape.Component component = shape.components().get(0);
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

  private Node struct() {
    Tag tag = site.tag() != null ? site.tag() : Tag.of(spec.type());
    List<Field> fields = new ArrayList<>();
    Map<Integer, Fallback> unread = new HashMap<>();
    for (RecordShape.Component component : shape.components()) {
      if (!isIgnored(component)) {
        fields.add(field(component, tag));
      }
      if (!isRead(component)) {
        unread.put(component.index(), unreadValue(component));
      }
    }
    if (tag != null || Annotations.find(shape.annotations(), JsonPropertyOrder.class) != null) {
      fields.sort(order());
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
    checkNames(fields);
    return new Struct(
        type,
        List.copyOf(fields),
        strict(),
        new Assembly(spare + 1, shape.creator(), unread, spec.pairs(), constraints.beanRules()));
  }

  private Field field(RecordShape.Component component, @Nullable Tag tag) {
    JsonProperty property = Annotations.find(component.annotations(), JsonProperty.class);
    JsonAlias alias = Annotations.find(component.annotations(), JsonAlias.class);
    String name =
        property != null && !property.value().isEmpty()
            ? property.value()
            : names.apply(component.name());
    boolean isTag = tag != null && tag.property().equals(name);
    Node node = isTag ? tagNode(component, requireNonNull(tag)) : node(component, false);
    if (SecretNames.matches(name)
        || (!name.equals(component.name()) && SecretNames.matches(component.name()))) {
      node = new Secret(node);
    }
    return new Field(
        name,
        alias == null
            ? List.of()
            : Stream.of(alias.value()).filter(other -> !other.equals(name)).distinct().toList(),
        component.name(),
        component.index(),
        node,
        component.getter(),
        direction(component),
        inclusion(component, node),
        isTag ? requireNonNull(tag).value() : null);
  }

  private Node node(RecordShape.Component component, boolean brand) {
    return Mistake.within(
        "." + component.name(),
        () -> {
          JacksonSupport.checkComponent(component.annotations(), brand);
          TypeUse use = uses.get(component.index());
          Site part =
              site.declaring(
                  Constraints.converted(site.groups(), use),
                  constraints.mode(component.name()),
                  use.annotation(JsonFormat.class));
          return linker.declarations.field(
              use, spec.overrides().get(component.name()), false, part);
        });
  }

  /** A component that holds the tag accepts only this variant's. */
  private Node tagNode(RecordShape.Component component, Tag tag) {
    Class<?> raw = uses.get(component.index()).raw();
    Object value =
        raw.isEnum()
            ? Enums.choice(raw).values().get(tag.value())
            : raw == String.class ? tag.value() : null;
    if (value == null || !isRead(component)) {
      throw new Mistake(
          type
              + "."
              + component.name()
              + " has the tag's name, so it must be a String, or an enum with the value "
              + tag.value()
              + ", that is read");
    }
    return new Choice(null, Map.of(tag.value(), value), Map.of());
  }

  private Fallback unreadValue(RecordShape.Component component) {
    TypeUse use = uses.get(component.index());
    if (use.annotation(WithDefault.class) != null) {
      Defaulted defaulted = Traits.defaulted(node(component, false));
      return defaulted == null ? Fallback.NULL : defaulted.fallback();
    }
    if (use.raw().isPrimitive()) {
      return Fallback.of(Array.get(Array.newInstance(use.raw(), 1), 0));
    }
    return Fallback.of(use.raw() == Optional.class ? Optional.empty() : null);
  }

  private Field.Inclusion inclusion(RecordShape.Component component, Node node) {
    JsonInclude.Include include =
        Stream.of(component.annotations(), shape.annotations())
            .map(annotations -> Annotations.find(annotations, JsonInclude.class))
            .filter(found -> found != null && found.value() != JsonInclude.Include.USE_DEFAULTS)
            .map(JsonInclude::value)
            .findFirst()
            .orElse(
                linker.style.omitNulls() && Traits.omittable(node) && Traits.defaulted(node) == null
                    ? JsonInclude.Include.NON_NULL
                    : JsonInclude.Include.ALWAYS);
    return switch (include) {
      case NON_NULL, NON_ABSENT -> Field.Inclusion.NON_NULL;
      case NON_EMPTY -> Field.Inclusion.NON_EMPTY;
      case NON_DEFAULT -> Field.Inclusion.NON_DEFAULT;
      default -> Field.Inclusion.ALWAYS;
    };
  }

  private boolean strict() {
    JsonIgnoreProperties ignoring =
        Annotations.find(shape.annotations(), JsonIgnoreProperties.class);
    return spec.strict()
        || shape.annotations().stream()
            .anyMatch(annotation -> annotation instanceof Dto dto && dto.strict())
        || (linker.style.strict() && (ignoring == null || !ignoring.ignoreUnknown()));
  }

  private Comparator<Field> order() {
    JsonPropertyOrder order = Annotations.find(shape.annotations(), JsonPropertyOrder.class);
    List<String> listed = order == null ? List.of() : List.of(order.value());
    return Comparator.<Field, Boolean>comparing(field -> field.tag() == null)
        .thenComparing(
            field ->
                Math.max(
                    listed.indexOf(field.name()),
                    listed.indexOf(requireNonNull(field.component()))),
            Integer::compareUnsigned)
        .thenComparing(field -> order != null && order.alphabetic() ? field.name() : "");
  }

  private void checkNames(List<Field> fields) {
    Map<String, Field> taken = new HashMap<>();
    for (Field field : fields) {
      for (String name : field.names()) {
        Field other = taken.put(name, field);
        if (other != null) {
          throw new Mistake(
              requireNonNullElse(other.component(), "the tag")
                  + " and "
                  + field.component()
                  + " both have the wire name "
                  + name
                  + ". Rename one with @JsonProperty");
        }
      }
    }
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

  private static Field.Direction direction(RecordShape.Component component) {
    JsonProperty property = Annotations.find(component.annotations(), JsonProperty.class);
    return switch (property == null ? JsonProperty.Access.AUTO : property.access()) {
      case READ_ONLY -> Field.Direction.OUT;
      case WRITE_ONLY -> Field.Direction.IN;
      default -> Field.Direction.BOTH;
    };
  }

  private static boolean isIgnored(RecordShape.Component component) {
    JsonIgnore ignore = Annotations.find(component.annotations(), JsonIgnore.class);
    return ignore != null && ignore.value();
  }

  private static boolean isRead(RecordShape.Component component) {
    return !isIgnored(component) && direction(component) != Field.Direction.OUT;
  }
}
