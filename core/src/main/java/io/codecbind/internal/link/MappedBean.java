package io.codecbind.internal.link;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.mapper.BeanPresenter;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * A class's components, each beside the writer and the setter that a mapper has for it. A component
 * for which the mapper has none does not travel that way.
 */
final class MappedBean {
  /**
   * @param component has the annotations of mix-ins too
   */
  record Part(
      DtoDescriptor.Component component,
      @Nullable BeanPropertyWriter writer,
      @Nullable SettableBeanProperty setter,
      Field.Direction direction,
      TypeUse declared) {
    /** The mapper's name for it. */
    @Nullable String name() {
      return writer != null ? writer.getName() : setter != null ? setter.getName() : null;
    }
  }

  final TypeView type;
  final DtoDescriptor shape;
  final List<Part> parts = new ArrayList<>();

  /** What the mapper writes beyond the components. */
  final List<BeanPropertyWriter> extraWriters = new ArrayList<>();

  /** What the mapper reads beyond the components, so that only it can read the class. */
  final List<SettableBeanProperty> extraSetters = new ArrayList<>();

  private final MapperView mappers;
  private final TypeUse use;
  private final @Nullable Class<?> view;

  /** Throws an {@link InvalidDeclarationException} if the class's members make up no components. */
  MappedBean(MapperView mappers, TypeUse use, @Nullable Class<?> view) {
    this.mappers = mappers;
    this.use = use;
    this.view = view;
    this.type = mappers.of(use);
    DtoDescriptor own = type.descriptor();
    extraWriters.addAll(type.writers());
    extraSetters.addAll(type.setters());
    own.components().forEach(component -> parts.add(part(component, own)));
    this.shape =
        new DtoDescriptor(
            own.type(),
            withMixIns(type.info().annotations(), own.annotations()),
            parts.stream().map(Part::component).toList(),
            own.constructor(),
            own.creator());
    extraWriters.removeIf(
        writer -> !BeanPresenter.shows(view, writer.getViews(), mappers) || isIncidental(writer));
    KotlinClass kotlin = KotlinTypes.of(use.raw());
    extraSetters.removeIf(
        setter ->
            setter.isIgnorable()
                || (kotlin != null && kotlin.singleton() != null)
                || (setter.getName().startsWith("@JsonUnwrapped")
                    && parts.stream().anyMatch(part -> part.component.has(setter.getMember()))));
  }

  /**
   * Whether format version 2 passed over a property, as it did over {@code geteTag()}, a private
   * setter, or a private field that only another JSON library shows.
   */
  boolean isMissingFromStoredJson(DtoDescriptor.Component component) {
    Part part = parts.get(component.index());
    BeanProperty property = part.writer != null ? part.writer : part.setter;
    AnnotatedMember member = property == null ? null : property.getMember();
    if (member == null || member.annotations().anyMatch(Annotations::isJacksons)) {
      return false;
    } else if (member instanceof AnnotatedField field) {
      return Modifier.isPrivate(field.getModifiers())
          && !mappers
              .settings()
              .serializationConfig()
              .getDefaultVisibilityChecker(use.raw(), type.info())
              .isFieldVisible(field);
    }
    return member instanceof AnnotatedMethod
        && !member.getName().equals(component.name())
        && (member.getName().matches("(get|is|set)\\p{Ll}.*")
            || (part.writer == null && !member.isPublic()));
  }

  /** Whether one member is written under the name that another is read by. */
  boolean sharesNames() {
    List<String> names = new ArrayList<>();
    for (Part part : parts) {
      JsonAlias alias = Annotations.find(part.component.annotations(), JsonAlias.class);
      String name = requireNonNullElse(part.name(), part.component.property());
      if (!ComponentAnnotations.isIgnored(part.component)
          && !PropertyLinker.unwraps(part)
          && !AnyProperties.holds(type, part.component)) {
        Stream.concat(
                Stream.of(name, part.setter == null ? name : part.setter.getName()),
                Stream.of(alias == null ? new String[0] : alias.value()))
            .distinct()
            .forEach(names::add);
      }
    }
    extraWriters.stream()
        .filter(writer -> !(writer instanceof AnyGetterWriter))
        .forEach(writer -> names.add(writer.getName()));
    return Set.copyOf(names).size() < names.size()
        || parts.stream().anyMatch(this::setsAnothersField);
  }

  /**
   * Whether it is a {@code setURL} or a {@code setActive} beside a field {@code url} or {@code
   * isActive} that is a property by itself.
   */
  private boolean setsAnothersField(Part part) {
    return part.setter != null
        && part.component.places().stream().noneMatch(java.lang.reflect.Field.class::isInstance)
        && parts.stream()
            .anyMatch(
                other ->
                    !other.equals(part)
                        && other.setter != null
                        && other
                            .component
                            .name()
                            .matches("(?i)(is)?" + Pattern.quote(part.component.name())));
  }

  /**
   * Whether a getter that is no component, such as a record's or a check's, is a property by
   * Jackson's conventions alone. Codecs do not write those.
   */
  private boolean isIncidental(BeanPropertyWriter writer) {
    return !BeanPresenter.isVirtual(writer)
        && !type.info().hasAnnotation(JsonAutoDetect.class)
        && writer.getMember().annotations().noneMatch(Annotations::isJacksons)
        && mappers.plain().of(use).writers().stream()
            .anyMatch(usual -> writer.getMember().equals(usual.getMember()));
  }

  private Part part(DtoDescriptor.Component own, DtoDescriptor described) {
    BeanPropertyWriter writer =
        take(
            extraWriters,
            each -> !(each instanceof AnyGetterWriter) && !BeanPresenter.isVirtual(each),
            List.of(
                each -> own.has(each.getMember()),
                each -> use.raw().isRecord() && isNamedAfter(own, each.getMember())));
    SettableBeanProperty setter =
        take(
            extraSetters,
            each -> true,
            List.of(
                each -> own.has(each.getMember()),
                each -> writer != null && each.getName().equals(writer.getName()),
                each ->
                    (type.builder() != null || each.getMember() instanceof AnnotatedParameter)
                        && isNamedAfter(own, each.getMember())));
    Stream<Annotation> seen =
        Stream.<@Nullable BeanProperty>of(writer, setter)
            .filter(Objects::nonNull)
            .flatMap(property -> property.getMember().annotations())
            .filter(annotation -> !(annotation instanceof JsonIgnore));
    boolean built = type.builder() != null && type.readsBean();
    DtoDescriptor.Component component =
        new DtoDescriptor.Component(
            own.name(),
            own.property(),
            own.index(),
            own.places(),
            withMixIns(seen, own.annotations()),
            own.type(),
            own.getter(),
            own.direction(),
            own.initial());
    if (ComponentAnnotations.isIgnored(component)) {
      if (built && setter != null && own.direction() == null) {
        extraSetters.add(setter);
      }
      return new Part(component, null, null, Field.Direction.NONE, own.use(use));
    }
    Field.Direction usual = ComponentAnnotations.direction(component);
    boolean read =
        setter != null
            ? (built || usual.read()) && isBound(component, setter, writer != null)
            : !built
                && usual.read()
                && (!type.readsBean()
                    || described.constructor() == null
                    || AnyProperties.holds(type, component))
                && isDeclared(component, false);
    boolean written =
        writer != null
            ? BeanPresenter.shows(view, writer.getViews(), mappers)
            : !type.listsWriters() && isDeclared(component, true);
    return new Part(
        component,
        writer,
        setter,
        Field.Direction.of(read, usual.written() && written),
        own.use(use));
  }

  /** Removes and gives the handler that passes the earliest of some tests. */
  private static <T> @Nullable T take(
      List<T> handlers, Predicate<T> eligible, List<Predicate<T>> tests) {
    T found =
        tests.stream()
            .flatMap(test -> handlers.stream().filter(eligible.and(test)))
            .findFirst()
            .orElse(null);
    handlers.remove(found);
    return found;
  }

  /** A creator's parameter stays a property when it is ignored, and its key is then dropped. */
  private boolean isBound(
      DtoDescriptor.Component component, SettableBeanProperty setter, boolean written) {
    boolean dropped =
        !written
            && setter.getMember() instanceof AnnotatedParameter
            && (type.droppedNames().contains(setter.getName())
                || type.droppedNames().contains(component.name()));
    return !dropped
        && !setter.isIgnorable()
        && !mappers.ignoresType(setter.getType().getRawClass())
        && !type.ignores(setter.getName(), false)
        && (setter.hasViews() ? view == null || setter.visibleInView(view) : inView(component));
  }

  /** For a class that the mapper has a serializer or a deserializer of its own for, or none. */
  private boolean isDeclared(DtoDescriptor.Component component, boolean writing) {
    String name =
        requireNonNullElse(
            ComponentAnnotations.renamed(component.annotations()), component.property());
    return !type.ignores(name, writing)
        && !(type.droppedNames().contains(name)
            && (!writing || component.direction() == ComponentAnnotations.direction(component)))
        && !mappers.ignoresType(component.use(use).raw())
        && inView(component);
  }

  private boolean inView(DtoDescriptor.Component component) {
    JsonView own = Annotations.find(component.annotations(), JsonView.class);
    return BeanPresenter.shows(view, own != null ? own.value() : type.defaultViews(), mappers);
  }

  private boolean isNamedAfter(DtoDescriptor.Component component, AnnotatedMember member) {
    DeserializationConfig config = mappers.settings().deserializationConfig();
    String name =
        requireNonNullElse(
            config.getAnnotationIntrospector().findImplicitPropertyName(config, member),
            member.getName());
    return name.equals(component.name())
        || name.replaceFirst("^(?:get|is|set|with)(?=\\p{Lu})", "")
            .equalsIgnoreCase(component.name());
  }

  /** The mapper's annotations come first, and so win. */
  private static List<Annotation> withMixIns(Stream<Annotation> seen, List<Annotation> own) {
    return Stream.concat(seen.filter(Annotations::isJacksons), own.stream()).distinct().toList();
  }
}
