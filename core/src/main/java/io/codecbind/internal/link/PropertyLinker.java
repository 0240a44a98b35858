package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import io.codecbind.internal.link.JacksonAnnotations.Treatment;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.NullAs;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.std.ToStringSerializer;

/**
 * How a property holds its value: what its annotations do to that, and in which direction they need
 * the mapper.
 */
final class PropertyLinker {
  private static final String OWN_SERIALIZER = "its type has a serializer of its own";
  private static final String NARROWED = "it is written by its own class and inclusion";

  private final Linker linker;
  private final MappedBean outline;
  private final MappedBean.Part part;
  private final LinkContext site;
  private final List<Annotation> annotations;
  private final TypeUse declared;
  private final @Nullable String reading;
  private final @Nullable String writing;

  /** The type to link, which {@code @JsonDeserialize(as)} may narrow. */
  final TypeUse use;

  PropertyLinker(
      Linker linker, MappedBean outline, MappedBean.Part part, TypeUse declared, LinkContext site) {
    this.linker = linker;
    this.outline = outline;
    this.part = part;
    this.site = site;
    this.declared = declared;
    this.annotations = part.component().annotations();
    SettableBeanProperty setter = part.setter();
    // The mapper's handlers for such a property take its bare content, so only its type can be left
    // to them.
    boolean boxed = ValueClass.of(declared.raw()) != null;
    this.use =
        setter != null
                && !boxed
                && JacksonAnnotations.has(annotations, "JsonDeserialize", "JsonDeserializeAs")
            ? narrowed(declared, setter.getType())
            : declared;
    String both = eitherWay();
    this.reading =
        setter == null || boxed || linker.style.parameters()
            ? null
            : both != null ? both : forReading(setter);
    this.writing =
        part.writer() == null || boxed
            ? null
            : both != null
                ? both
                : reading != null && hidesKeys()
                    ? reading
                    : forWriting(requireNonNull(part.writer()));
  }

  static boolean unwraps(MappedBean.Part part) {
    JsonUnwrapped unwrapped = Annotations.find(part.component().annotations(), JsonUnwrapped.class);
    return unwrapped != null
        && unwrapped.enabled()
        && !BuiltInTypes.covers(part.declared().content().raw());
  }

  /**
   * Whether a property holds a Kotlin value class in a way that only the mapper's own reading and
   * writing of the whole class follows.
   */
  static boolean convertsValueClass(MappedBean.Part part) {
    Class<?> raw = part.declared().raw();
    List<Annotation> annotations = part.component().annotations();
    return ValueClass.of(raw) != null
        && (!ValueClass.isTransparent(raw)
            || JacksonAnnotations.has(
                annotations, "JsonSerialize", "JsonDeserialize", "JsonFormat", "JsonUnwrapped")
            || JacksonAnnotations.first(annotations, Treatment.BRIDGES_VALUE) != null);
  }

  boolean inlined() {
    return unwraps(part) && !linker.style.parameters();
  }

  /** The site of its value. */
  LinkContext site(LinkContext declaring) {
    JsonFormat format = Annotations.find(annotations, JsonFormat.class);
    LinkContext formatted =
        declaring.declaring(
            declaring.mode(),
            format != null && ScalarLinker.compiles(innermost().raw(), format) ? format : null);

    JsonIgnoreProperties.Value ignored =
        JsonIgnoreProperties.Value.from(Annotations.find(annotations, JsonIgnoreProperties.class));
    JsonIncludeProperties included = Annotations.find(annotations, JsonIncludeProperties.class);
    JsonUnwrapped unwrapped = inlined() ? Annotations.find(annotations, JsonUnwrapped.class) : null;
    PropertyOverrides lens =
        new PropertyOverrides(
            ignored.findIgnoredForDeserialization(),
            ignored.findIgnoredForSerialization(),
            included == null ? null : Set.copyOf(List.of(included.value())),
            unwrapped == null ? "" : site.lens().prefix() + unwrapped.prefix(),
            unwrapped == null ? "" : unwrapped.suffix() + site.lens().suffix(),
            false);
    return formatted.through(reading != null ? lens.forMapper() : lens);
  }

  /** Puts the mapper between a linked type and the wire, where it is needed. */
  Node bridged(Node linked) {
    BeanPropertyWriter writer = part.writer();
    JacksonBridge bridge = outline.type.bridge(writer, part.setter(), linker.style.view());
    if (reading == null && writing == null) {
      // Under default typing, what Jackson wrote before the type was marked has ids at every level.
      return part.setter() != null
              && requireNonNull(part.setter()).hasValueTypeDeserializer()
              && linker.mappers.writesTypeIds()
              && use.raw() != Object.class
              && !linker.style.parameters()
          ? new Delegated(linked, bridge, Delegated.Reading.TYPED, false, null, false)
          : linked;
    }
    LinkLog.bridged(
        outline.shape.type().getSimpleName() + "." + part.component().name(),
        requireNonNullElse(reading, writing));
    boolean retyped =
        writing != null && !writing.equals(OWN_SERIALIZER) && !writing.equals(NARROWED);
    boolean quoted =
        NodeTraits.scalar(linked)
            && writer != null
            && writer.getSerializer() instanceof ToStringSerializer;
    boolean rereads =
        reading == null
            && quoted
            && part.setter() != null
            && !NodeTraits.reads(linked, JsonType.STRING);
    return new Delegated(
        linked,
        bridge,
        reading != null
            ? Delegated.Reading.ALWAYS
            : rereads ? Delegated.Reading.FIRST : Delegated.Reading.NEVER,
        writing != null,
        quoted ? JsonType.STRING : null,
        retyped);
  }

  /** XML's mapper puts a list's items in an element of their own. */
  Node laidOut(Node node, String name) {
    return part.writer() != null
            && part.writer().getClass().getSimpleName().equals("XmlBeanPropertyWriter")
            && NodeTraits.core(node) instanceof Sequence
            && !NodeTraits.omitsEmpty(node)
        ? new Enveloped(node, List.of(name), true)
        : node;
  }

  /** What {@code @JsonSetter(nulls)}, or the mapper, says of a null. */
  @Nullable Nulls nulls() {
    return part.setter() == null
        ? null
        : requireNonNull(part.setter()).getMetadata().getValueNulls();
  }

  /** Applies that to a field's whole node. */
  Node withNulls(Node node) {
    Nulls nulls = nulls();
    if (nulls == Nulls.SKIP) {
      return new NullAs(node, null, false);
    } else if (nulls == Nulls.FAIL && NodeTraits.takesNull(node)) {
      return new NullAs(node, NullAs.REFUSED, false);
    }
    Object empty = nulls == Nulls.AS_EMPTY ? empty(use) : null;
    return empty == null
        ? node
        : new NullAs(
            node,
            empty,
            NodeTraits.defaulted(node) == null && outline.shape.constructedWith(part.component()));
  }

  private static @Nullable Object empty(TypeUse type) {
    Class<?> raw = type.boxed();
    if (raw == String.class || raw == byte[].class) {
      return "";
    } else if (raw.isArray() || Iterable.class.isAssignableFrom(raw)) {
      return List.of();
    } else if (Number.class.isAssignableFrom(raw) || raw == Boolean.class) {
      return raw == Boolean.class ? (Object) false : (Object) 0;
    }
    return Map.class.isAssignableFrom(raw) || DtoDescriptor.possible(raw) ? Map.of() : null;
  }

  private boolean hidesKeys() {
    JsonIgnoreProperties ignored = Annotations.find(annotations, JsonIgnoreProperties.class);
    return (ignored != null && ignored.value().length > 0)
        || JacksonAnnotations.has(annotations, "JsonIncludeProperties");
  }

  private @Nullable String eitherWay() {
    JsonFormat format = Annotations.find(annotations, JsonFormat.class);
    if (format != null && !ScalarLinker.compiles(innermost().raw(), format)) {
      return "it has a @JsonFormat that codecs do not apply";
    } else if (JacksonAnnotations.has(
        annotations, "JsonTypeInfo", "JsonTypeIdResolver", "JsonTypeResolver")) {
      return "it has type ids of its own";
    } else if (hidesKeys()
        && (types().anyMatch(type -> Map.class.isAssignableFrom(type.raw()))
            || !linker.bridging.hasOnlyOwnKeys(innermost(), site))) {
      return "it hides keys of what is no plain class";
    }
    return annotations.stream()
        .filter(Annotations::isJacksons)
        .map(Annotation::annotationType)
        .filter(
            type ->
                JacksonAnnotations.of(type) == null
                    && !type.getName().startsWith("tools.jackson.dataformat."))
        .map(type -> "it has @" + type.getSimpleName())
        .findFirst()
        .orElse(null);
  }

  private @Nullable String forReading(SettableBeanProperty setter) {
    DeserializationConfig config = linker.mappers.settings().deserializationConfig();
    AnnotationIntrospector marks = config.getAnnotationIntrospector();
    if (setter.hasValueDeserializer()
        || marks.findContentDeserializer(config, setter.getMember()) != null
        || marks.findKeyDeserializer(config, setter.getMember()) != null
        || marks.findDeserializationConverter(config, setter.getMember()) != null
        || marks.findDeserializationContentConverter(config, setter.getMember()) != null) {
      return "it has a deserializer or a converter of its own";
    }
    Nulls content = setter.getMetadata().getContentNulls();
    if (BuiltInTypes.isContainer(use.raw())
        && (content == Nulls.SKIP
            || content == Nulls.AS_EMPTY
            || (content == Nulls.FAIL && site.constrained()))) {
      return "it says what becomes of null elements";
    }
    return types().anyMatch(type -> linker.bridging.customises(type, false))
        ? "its type has a deserializer of its own"
        : null;
  }

  private @Nullable String forWriting(BeanPropertyWriter writer) {
    String found =
        JacksonAnnotations.first(
            annotations.stream().filter(annotation -> !(annotation instanceof JsonKey)).toList(),
            Treatment.BRIDGES_VALUE);
    if (found != null
        || writer.hasSerializer()
        || JacksonAnnotations.has(annotations, "JsonFilter")) {
      return "it has " + requireNonNullElse(found, "a serializer or a filter of its own");
    } else if (types().anyMatch(type -> linker.bridging.customises(type, true))) {
      return OWN_SERIALIZER;
    }
    return (types().anyMatch(type -> Map.class.isAssignableFrom(type.raw())) && siftsEntries())
            || !use.erased().equals(declared.erased())
        ? NARROWED
        : null;
  }

  /** Of the mapper's own inclusion only a filter counts, as the rest would apply to every map. */
  private boolean siftsEntries() {
    SerializationConfig config = linker.mappers.settings().serializationConfig();
    return Stream.concat(annotations.stream(), outline.shape.annotations().stream())
            .anyMatch(
                annotation ->
                    annotation instanceof JsonInclude include
                        && include.content() != JsonInclude.Include.ALWAYS
                        && include.content() != JsonInclude.Include.USE_DEFAULTS)
        || config.getDefaultPropertyInclusion(Map.class).getContentInclusion()
            == JsonInclude.Include.CUSTOM;
  }

  /** The property's type, what that holds, and so on. */
  private Stream<TypeUse> types() {
    return Stream.iterate(
        use,
        Objects::nonNull,
        type ->
            BuiltInTypes.isContainer(type.raw()) && type.raw() != byte[].class
                ? type.argument(Math.max(0, type.arguments().size() - 1))
                : null);
  }

  private TypeUse innermost() {
    return types().reduce(use, (outer, inner) -> inner);
  }

  private static TypeUse narrowed(TypeUse declared, JavaType read) {
    TypeUse other = MapperView.use(read);
    if (!declared.boxed().isAssignableFrom(other.boxed()) || declared.raw().isPrimitive()) {
      return declared;
    }
    List<JavaType> arguments =
        read.isContainerType() || read.isReferenceType()
            ? Stream.of(read.getKeyType(), read.getContentType()).filter(Objects::nonNull).toList()
            : read.getBindings().getTypeParameters();
    return new TypeUse(
        other.raw(),
        arguments.size() != declared.arguments().size()
            ? other.arguments()
            : IntStream.range(0, arguments.size())
                .mapToObj(i -> narrowed(declared.argument(i), arguments.get(i)))
                .toList(),
        declared.annotations());
  }
}
