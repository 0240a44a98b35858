package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonView;
import io.codecbind.internal.mapper.BeanPresenter;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * A class's components, each beside the properties that a mapper has for it. The mapper decides
 * which of them travel.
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

  /** What the mapper writes beyond the components, because it was told to. */
  final List<BeanPropertyWriter> extraWriters;

  /** What the mapper reads beyond the components, because it was told to. */
  final List<SettableBeanProperty> extraSetters;

  private final MapperView mappers;
  private final TypeUse use;
  private final @Nullable Class<?> view;

  /**
   * Throws an {@link InvalidDeclarationException} if the class's members do not make up components.
   */
  MappedBean(MapperView mappers, TypeUse use, @Nullable Class<?> view) {
    this.mappers = mappers;
    this.use = use;
    this.view = view;
    this.type = mappers.of(use);
    DtoDescriptor own = DtoDescriptor.revealing(use.raw(), revealed());
    own.components().forEach(component -> parts.add(part(component, component.use(use))));
    this.shape =
        new DtoDescriptor(
            own.type(),
            withMixIns(type.info().annotations(), own.annotations()),
            parts.stream().map(Part::component).toList(),
            own.constructor(),
            own.creator());
    this.extraWriters =
        type.writers().stream()
            .filter(writer -> parts.stream().noneMatch(part -> writer.equals(part.writer)))
            .filter(
                writer ->
                    BeanPresenter.shows(view, writer.getViews(), mappers)
                        && (writer instanceof AnyGetterWriter || isIntended(writer)))
            .toList();
    this.extraSetters =
        type.setters().stream()
            .filter(
                setter ->
                    parts.stream().noneMatch(part -> setter.equals(part.setter))
                        && !setter.isIgnorable()
                        && isIntended(setter)
                        && !(setter.getName().startsWith("@JsonUnwrapped")
                            && parts.stream()
                                .anyMatch(part -> stands(part.component, setter.getMember()))))
            .toList();
  }

  /** Whether one member is written under the name that another is read by. */
  boolean sharesNames() {
    List<String> names = new ArrayList<>();
    for (Part part : parts) {
      JsonAlias alias = Annotations.find(part.component.annotations(), JsonAlias.class);
      if (!ComponentAnnotations.isIgnored(part.component)
          && !PropertyLinker.unwraps(part)
          && !AnyProperties.holds(this, part.component)) {
        Stream.concat(
                Stream.of(requireNonNullElse(part.name(), part.component.property())),
                Stream.of(alias == null ? new String[0] : alias.value()))
            .distinct()
            .forEach(names::add);
      }
    }
    extraWriters.stream()
        .filter(writer -> !(writer instanceof AnyGetterWriter))
        .forEach(writer -> names.add(writer.getName()));
    return Set.copyOf(names).size() < names.size();
  }

  /** The members that only this mapper, or an annotation, makes visible. */
  private Set<Member> revealed() {
    DtoDescriptor usual = DtoDescriptor.of(use.raw());
    return type.writers().stream()
        .filter(writer -> !(writer instanceof AnyGetterWriter) && !BeanPresenter.isVirtual(writer))
        .filter(
            writer ->
                usual.components().stream()
                    .noneMatch(
                        component ->
                            component.direction() != null
                                && requireNonNull(component.direction()).written()
                                && stands(component, writer.getMember())))
        .filter(this::isIntended)
        .map(writer -> writer.getMember().getMember())
        .collect(Collectors.toSet());
  }

  /**
   * Whether an annotation or a setting, rather than Jackson's conventions alone, has made a
   * property.
   */
  private boolean isIntended(BeanProperty property) {
    AnnotatedMember member = property.getMember();
    if (property.isVirtual() || member == null) {
      return true;
    }
    TypeView usual = mappers.plain().of(use);
    return type.info().hasAnnotation(JsonAutoDetect.class)
        || member.annotations().anyMatch(Annotations::isJacksons)
        || (property instanceof BeanPropertyWriter ? usual.writers() : usual.setters())
            .stream()
                .noneMatch(
                    other ->
                        other.getMember() != null
                            && Objects.equals(other.getMember().getMember(), member.getMember()));
  }

  private Part part(DtoDescriptor.Component own, TypeUse declared) {
    BeanPropertyWriter writer = writer(type, own);
    SettableBeanProperty setter = setter(type, own, writer);
    Stream<Annotation> seen =
        Stream.<@Nullable BeanProperty>of(writer, setter)
            .filter(Objects::nonNull)
            .flatMap(property -> property.getMember().annotations());
    DtoDescriptor.Component component =
        new DtoDescriptor.Component(
            own.name(),
            own.property(),
            own.index(),
            own.places(),
            withMixIns(
                seen.filter(annotation -> !(annotation instanceof JsonIgnore)), own.annotations()),
            own.type(),
            own.getter(),
            own.direction(),
            own.initial());
    if (ComponentAnnotations.isIgnored(component)) {
      return new Part(component, null, null, Field.Direction.NONE, declared);
    }
    Field.Direction usual = ComponentAnnotations.direction(component);
    boolean built = type.builder() != null && type.readsBean();
    return new Part(
        component,
        writer,
        setter,
        Field.Direction.of(
            (built ? setter != null : usual.read()) && reads(component, writer, setter),
            usual.written() && writes(component, writer)),
        declared);
  }

  private boolean writes(DtoDescriptor.Component component, @Nullable BeanPropertyWriter writer) {
    if (writer != null) {
      return BeanPresenter.shows(view, writer.getViews(), mappers);
    }
    // Codecs also write classes in which Jackson's conventions find nothing.
    return !isHidden(component, true)
        && writer(mappers.plain().of(use), component) == null
        && inView(component);
  }

  private boolean reads(
      DtoDescriptor.Component component,
      @Nullable BeanPropertyWriter writer,
      @Nullable SettableBeanProperty setter) {
    if (setter != null) {
      // A creator's parameter stays a property when it is ignored, and its key is then dropped.
      boolean dropped =
          writer == null
              && setter.getMember() instanceof AnnotatedParameter
              && (type.droppedNames().contains(setter.getName())
                  || type.droppedNames().contains(component.name()));
      return !dropped
          && !setter.isIgnorable()
          && !isIgnoredType(setter.getType().getRawClass())
          && !ignores(setter.getName(), false)
          && (setter.hasViews() ? view == null || setter.visibleInView(view) : inView(component));
    }
    TypeView usual = mappers.plain().of(use);
    return !isHidden(component, false)
        && (writer == null || !ignores(writer.getName(), false))
        && !(type.readsBean() && setter(usual, component, writer(usual, component)) != null)
        && inView(component);
  }

  private boolean inView(DtoDescriptor.Component component) {
    JsonView own = Annotations.find(component.annotations(), JsonView.class);
    return BeanPresenter.shows(view, own != null ? own.value() : type.defaultViews(), mappers);
  }

  /**
   * Whether something says that a component, for which the mapper has no property, does not travel.
   */
  private boolean isHidden(DtoDescriptor.Component component, boolean writing) {
    SerializationConfig config = mappers.settings().serializationConfig();
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    Class<?> raw = component.use(use).raw();
    JsonProperty named = Annotations.find(component.annotations(), JsonProperty.class);
    String name = named != null && !named.value().isEmpty() ? named.value() : component.property();
    return Stream.<AnnotatedMember>concat(
                StreamSupport.stream(type.info().fields().spliterator(), false),
                StreamSupport.stream(type.info().memberMethods().spliterator(), false))
            .anyMatch(
                member ->
                    stands(component, member)
                        && (annotations.hasIgnoreMarker(config, member)
                            || member.hasAnnotation(JsonBackReference.class)))
        || ignores(name, writing)
        || (!writing && type.droppedNames().contains(name))
        || isIgnoredType(raw)
        || (type.info().hasAnnotation(JsonAutoDetect.class)
            && (writing ? type.writesBean() : type.readsBean()))
        || (writing && type.writesBean() && isConventional(component));
  }

  private boolean isIgnoredType(Class<?> raw) {
    SerializationConfig config = mappers.settings().serializationConfig();
    return Objects.equals(config.getConfigOverride(raw).getIsIgnoredType(), true)
        || (!raw.isPrimitive()
            && Objects.equals(
                config.getAnnotationIntrospector().isIgnorableType(config, mappers.annotated(raw)),
                true));
  }

  private boolean isConventional(DtoDescriptor.Component component) {
    return use.raw().isRecord()
        || component.places().stream()
            .anyMatch(
                place ->
                    place instanceof Method getter
                        && Modifier.isPublic(getter.getModifiers())
                        && getter.getParameterCount() == 0
                        && getter.getName().matches("get\\p{Lu}.*"));
  }

  private boolean ignores(String name, boolean writing) {
    SerializationConfig config = mappers.settings().serializationConfig();
    JsonIgnoreProperties.Value ignored = config.getDefaultPropertyIgnorals(use.raw(), type.info());
    JsonIncludeProperties.Value included =
        config.getDefaultPropertyInclusions(use.raw(), type.info());
    return (ignored != null
            && (writing
                    ? ignored.findIgnoredForSerialization()
                    : ignored.findIgnoredForDeserialization())
                .contains(name))
        || (included != null
            && included.getIncluded() != null
            && !included.getIncluded().contains(name));
  }

  private static @Nullable BeanPropertyWriter writer(
      TypeView type, DtoDescriptor.Component component) {
    List<BeanPropertyWriter> writers =
        type.writers().stream()
            .filter(
                writer -> !(writer instanceof AnyGetterWriter) && !BeanPresenter.isVirtual(writer))
            .toList();
    return writers.stream()
        .filter(writer -> stands(component, writer.getMember()))
        .findFirst()
        .or(
            () ->
                writers.stream()
                    .filter(
                        writer ->
                            type.info().getRawType().isRecord()
                                && isNamedAfter(component, writer.getMember().getName()))
                    .findFirst())
        .orElse(null);
  }

  private static @Nullable SettableBeanProperty setter(
      TypeView type, DtoDescriptor.Component component, @Nullable BeanPropertyWriter writer) {
    return type.setters().stream()
        .filter(setter -> stands(component, setter.getMember()))
        .findFirst()
        .or(
            () ->
                type.setters().stream()
                    .filter(setter -> writer != null && setter.getName().equals(writer.getName()))
                    .findFirst())
        .or(
            () ->
                type.setters().stream()
                    .filter(
                        setter ->
                            (type.builder() != null
                                    || setter.getMember() instanceof AnnotatedParameter)
                                && isNamedAfter(component, javaName(setter.getMember())))
                    .findFirst())
        .orElse(null);
  }

  private static boolean isNamedAfter(DtoDescriptor.Component component, String member) {
    return member.equals(component.name())
        || member
            .replaceFirst("^(?:get|is|set|with)(?=\\p{Lu})", "")
            .equalsIgnoreCase(component.name());
  }

  private static String javaName(AnnotatedMember member) {
    return element(member) instanceof Parameter parameter ? parameter.getName() : member.getName();
  }

  /** Whether a member is one of those that a component is spread over. */
  static boolean stands(DtoDescriptor.Component component, @Nullable AnnotatedMember member) {
    return member != null && component.places().contains(element(member));
  }

  private static @Nullable Object element(AnnotatedMember member) {
    return member instanceof AnnotatedParameter parameter
            && parameter.getMember() instanceof Executable owner
        ? owner.getParameters()[parameter.getIndex()]
        : member.getMember();
  }

  /** The mapper's annotations come first, and so win. */
  private static List<Annotation> withMixIns(Stream<Annotation> seen, List<Annotation> own) {
    return Stream.concat(seen.filter(Annotations::isJacksons), own.stream()).distinct().toList();
  }
}
