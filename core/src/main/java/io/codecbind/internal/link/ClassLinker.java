package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.link.JacksonAnnotations.Treatment;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.introspect.AnnotatedMember;

/** Decides whether a record or a class is compiled or left to the mapper, in each direction. */
record ClassLinker(Linker linker, TypeUse type, LinkContext site) {
  static final String NOT_PLAIN_DATA = "it is not plain data";

  Node link() {

    String obstacle = obstacle();
    if (obstacle != null) {
      return linker.bridging.bridged(type, site, obstacle);
    }
    TypeView mapper = linker.mappers.of(type);
    Node wrapper = isValueType() ? null : wrapper(mapper);
    Node node =
        wrapper != null
            ? wrapper
            : StructLinker.link(linker, RecordSpec.of(type.raw()), type, site);
    boolean reads = wrapper == null && onlyJacksonBuilds(mapper);
    if (!reads && !mapper.customSerializer()) {
      return node;
    }
    LinkLog.bridged(type, reads ? "only Jackson can build it" : "it has a serializer of its own");
    return new Delegated(
        node,
        linker.mappers.bridge(type, linker.style.view(), null),
        reads ? Delegated.Reading.ALWAYS : Delegated.Reading.NEVER,
        mapper.customSerializer(),
        null,
        mapper.customSerializer());
  }

  /** Whether its components, as they are, say all about both directions. */
  boolean isPlain() {
    return !isValueType()
        && obstacle() == null
        && !linker.mappers.of(type).customSerializer()
        && linker.mappers.of(type).valueAccessor() == null
        && !onlyJacksonBuilds(linker.mappers.of(type));
  }

  /** Why the mapper must read and write it; null if it need not. */
  @Nullable String obstacle() {
    Class<?> raw = type.raw();
    if (!DtoDescriptor.possible(raw)) {
      return "codecs do not know the type";
    }
    if (KotlinTypes.lacksReflection(raw)) {
      LinkLog.warn(
          type, "its nullability, defaults and value classes are not seen. Add kotlin-reflect");
    } else if (ValueClass.of(raw) != null && !ValueClass.isTransparent(raw)) {
      return "only Jackson knows its form";
    }
    TypeView mapper = linker.mappers.of(type);
    if (mapper.customDeserializer() && !linker.style.parameters()) {
      return "it has a deserializer of its own";
    } else if (isValueType()) {
      return null;
    } else if (mapper.valueAccessor() != null) {
      return isValueRecord(mapper) || delegatesToItsValue(mapper)
          ? null
          : "no creator takes what its @JsonValue gives";
    }
    MappedBean outline;
    try {
      outline = linker.bridging.outline(type);
    } catch (InvalidDeclarationException unclear) {
      // Jackson could not reach the members either, and would blame the sender.
      boolean closed =
          CodecLookup.hasOwnCodec(raw)
              && !raw.getModule().isOpen(raw.getPackageName(), ClassLinker.class.getModule());
      if (closed || !mapper.listsWriters() || !mapper.readsBean()) {
        throw unclear;
      }
      return unclear.getMessage();
    }
    String reason = annotationObstacle(outline);
    return reason != null ? reason : creatorObstacle(outline);
  }

  private @Nullable String annotationObstacle(MappedBean outline) {
    List<Annotation> own = outline.shape.annotations();
    List<Annotation> all = new ArrayList<>(own);
    outline.shape.components().forEach(component -> all.addAll(component.annotations()));
    outline.extraSetters.forEach(setter -> setter.getMember().annotations().forEach(all::add));
    JsonFormat format = Annotations.find(own, JsonFormat.class);
    if (format != null
        && ((format.shape() != JsonFormat.Shape.ANY
                && format.shape() != JsonFormat.Shape.OBJECT
                && format.shape() != JsonFormat.Shape.POJO)
            || format.with().length > 0)) {
      return "it has @JsonFormat";
    } else if (all.stream()
        .anyMatch(
            annotation ->
                annotation instanceof JsonTypeInfo info
                    && info.include() == JsonTypeInfo.As.EXTERNAL_PROPERTY)) {
      return "it holds the type id of a property";
    }
    for (MappedBean.Part part : outline.parts) {
      if (part.direction() != Field.Direction.NONE
          && !linker.style.parameters()
          && PropertyLinker.convertsValueClass(part)) {
        return "only Jackson can convert its property " + part.component().name();
      } else if (part.direction() != Field.Direction.NONE
          && PropertyLinker.unwraps(part)
          && !linker.style.parameters()
          && !linker.bridging.isPlainClass(part.declared().content(), site)) {
        return "its property " + part.component().name() + " unwraps what is no plain class";
      }
    }
    if (linker.mappers.isXml()
        && all.stream()
            .map(annotation -> annotation.annotationType().getName())
            .anyMatch(
                name -> name.matches("tools\\.jackson\\.dataformat\\.xml\\..*(?<!RootElement)"))) {
      return "it says how XML lays it out";
    }
    TypeView mapper = outline.type;
    boolean unwraps = outline.parts.stream().anyMatch(PropertyLinker::unwraps);
    if ((unwraps && !mapper.ignoredNames().isEmpty())
        || (mapper.listsIncluded() && (unwraps || mapper.anySetter() != null))) {
      return "it lists names, and takes keys that are not its own";
    } else if (mapper.writesBean() && mapper.readsBean() && outline.sharesNames()) {
      return "two of its members have one name";
    }
    String found = JacksonAnnotations.first(all, Treatment.BRIDGES_CLASS);
    return found != null ? "it has " + found : AnyProperties.obstacle(outline, type);
  }

  /**
   * A class without a mark must be plain data, lest a library's value class travel as its insides.
   */
  private @Nullable String creatorObstacle(MappedBean outline) {
    TypeView mapper = outline.type;
    DtoDescriptor shape = outline.shape;
    boolean marked =
        CodecLookup.hasOwnCodec(type.raw())
            || linker.hierarchies.ids(type.raw()) != SubtypeResolver.Ids.NOWHERE;
    boolean impossible =
        shape.creator() instanceof Instantiation.Impossible && mapper.builder() == null;
    if (mapper.builder() != null && BuilderMethods.builders(outline) == null) {
      return "its builder takes more than its fields";
    } else if (!impossible && !outline.extraSetters.isEmpty()) {
      return "no field stands for its property " + outline.extraSetters.get(0).getName();
    } else if (!impossible && mapper.builder() == null && hasOtherCreator(mapper, shape)) {
      return "it has a @JsonCreator that codecs do not call";
    } else if (!marked && !type.raw().isRecord()) {
      return impossible
              || (mapper.builder() == null
                  && mapper.anySetter() == null
                  && shape.components().stream()
                      .noneMatch(
                          component ->
                              !ComponentAnnotations.isIgnored(component)
                                  && (component.direction() == Field.Direction.BOTH
                                      || JacksonAnnotations.has(
                                          component.annotations(), "JsonProperty"))))
          ? NOT_PLAIN_DATA
          : null;
    } else if (!type.raw().isRecord()
        && shape.components().stream().allMatch(ComponentAnnotations::isIgnored)
        && outline.extraWriters.isEmpty()
        && mapper.anySetter() == null
        && mapper.droppedNames().isEmpty()
        && !shape.components().isEmpty()) {
      throw new InvalidDeclarationException(
          "no codec for "
              + type
              + ". Its fields are private. Give them getters, or make it a record");
    }
    return null;
  }

  private static boolean hasOtherCreator(TypeView mapper, DtoDescriptor shape) {
    ValueInstantiator creators = mapper.instantiator();
    return creators != null
        && (creators.canCreateUsingDelegate()
            || creators.canCreateUsingArrayDelegate()
            || !creators.getClass().getName().startsWith("tools.jackson.")
            || mapper
                .markedCreators()
                .anyMatch(
                    creator -> {
                      JsonCreator.Mode mode = creator.getAnnotation(JsonCreator.class).mode();
                      return mode != JsonCreator.Mode.DISABLED
                          && (mode == JsonCreator.Mode.DELEGATING
                              || !creator.getMember().equals(shape.constructor()));
                    }));
  }

  private boolean onlyJacksonBuilds(TypeView mapper) {
    return mapper.builder() == null
        && !mapper.unreadable()
        && !linker.style.parameters()
        && linker.bridging.outline(type).shape.creator() instanceof Instantiation.Impossible
        && (hasOtherCreator(mapper, linker.bridging.outline(type).shape)
            || requireNonNull(mapper.instantiator()).canCreateUsingDefault()
            || mapper.setters().stream()
                .anyMatch(
                    setter ->
                        mapper.writers().stream()
                            .anyMatch(writer -> writer.getName().equals(setter.getName()))));
  }

  private boolean isValueType() {
    return StructLinker.isBrand(type.raw());
  }

  /** A class that travels as its {@code @JsonValue}; null for any other. */
  private @Nullable Node wrapper(TypeView mapper) {
    AnnotatedMember accessor = mapper.valueAccessor();
    if (accessor == null) {
      return null;
    } else if (isValueRecord(mapper)) {
      return StructLinker.brand(linker, type, site);
    }
    accessor.fixAccess(true);
    Node content = linker.declarations.element(MapperView.use(accessor.getType()), site.nested());
    return linker.bridging.validated(
        new Converted(
            content,
            value -> {
              try {
                return mapper.create(value);
              } catch (JacksonException refused) {
                throw refused.getCause() instanceof IllegalArgumentException cause
                    ? cause
                    : new IllegalArgumentException(refused);
              }
            },
            accessor::getValue),
        type,
        site);
  }

  /** Whether it is a record that its canonical constructor makes of its {@code @JsonValue}. */
  private boolean isValueRecord(TypeView mapper) {
    if (!type.raw().isRecord() || type.raw().getRecordComponents().length != 1) {
      return false;
    }
    DtoDescriptor shape = DtoDescriptor.of(type.raw());
    TypeUse content = shape.components().get(0).use(type);
    return shape.components().get(0).has(mapper.valueAccessor())
        && content.raw() != Optional.class
        && !Annotations.nullable(content.annotations())
        && mapper
            .markedCreators()
            .allMatch(creator -> creator.getMember().equals(shape.constructor()));
  }

  private static boolean delegatesToItsValue(TypeView mapper) {
    return mapper.creates(requireNonNull(mapper.valueAccessor()).getType());
  }
}
