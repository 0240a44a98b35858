package io.codecbind.internal.mapper;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.spi.TypeUse;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.DeserializerFactory;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.impl.UnsupportedTypeDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.std.ToEmptyObjectSerializer;
import tools.jackson.databind.util.IgnorePropertiesUtil;
import tools.jackson.databind.util.TokenBuffer;

/**
 * The serializer and the deserializer that a mapper builds for a class, with its mix-ins, modules
 * and settings. They stay unresolved until they are used, since resolving them leads back to
 * codecs.
 */
public final class TypeView {
  final MapperView mapper;
  final JavaType type;
  private final BeanDescription.Supplier writing;
  private final BeanDescription.Supplier reading;
  private final @Nullable ValueSerializer<Object> serializer;
  private final @Nullable ValueDeserializer<?> deserializer;
  private final @Nullable Class<?> builder;
  private final boolean annotatedDeserializer;
  private final List<BeanPropertyWriter> writers = new ArrayList<>();
  private final List<SettableBeanProperty> setters = new ArrayList<>();
  private final @Nullable AnnotatedMember anySetter;
  private volatile boolean serializerResolved;
  private volatile boolean deserializerResolved;

  TypeView(MapperView mapper, JavaType type) {
    this.mapper = mapper;
    this.type = type;
    SerializationContext out = mapper.writing(null);
    DeserializationContext in = mapper.reading(null);
    ObjectMapper describer = mapper.factories().describer();
    this.writing = DtoDescriptor.description(describer.serializationConfig(), type);
    this.reading = DtoDescriptor.description(describer.deserializationConfig(), type);
    AnnotationIntrospector annotations = in.getAnnotationIntrospector();
    DeserializationConfig config = in.getConfig();
    AnnotatedClass info = reading.getClassInfo();
    this.builder = annotations.findPOJOBuilder(config, info);
    this.annotatedDeserializer =
        annotations.findDeserializer(config, info) != null
            || annotations.findDeserializationConverter(config, info) != null
            || !annotations.refineDeserializationType(config, info, type).equals(type)
            || (type.isAbstract() && !config.mapAbstractType(type).equals(type));
    this.serializer =
        orNull(() -> mapper.factories().serializers().createSerializer(out, type, writing, null));
    ValueDeserializer<?> made = annotatedDeserializer ? null : orNull(() -> createDeserializer(in));
    // XML's wrapper only finds the ends of lists.
    this.deserializer =
        made instanceof DelegatingDeserializer wrapper && MapperView.isJacksons(wrapper)
            ? wrapper.getDelegatee()
            : made;
    if (serializer instanceof BeanSerializerBase bean) {
      bean.properties().forEachRemaining(property -> writers.add((BeanPropertyWriter) property));
    }
    if (deserializer instanceof BeanDeserializerBase bean) {
      bean.properties().forEachRemaining(setters::add);
      // An object id has no member.
      setters.removeIf(setter -> setter.getMember() == null);
    }
    this.anySetter = findAnySetter();
  }

  private @Nullable ValueDeserializer<?> createDeserializer(DeserializationContext context) {
    DeserializerFactory factory = mapper.factories().deserializers();
    if (builder != null) {
      return factory.createBuilderBasedDeserializer(context, type, reading, builder);
    } else if (type.isEnumType()) {
      return factory.createEnumDeserializer(context, type, reading);
    }
    return type.isContainerType() || type.isReferenceType()
        ? null
        : factory.createBeanDeserializer(context, type, reading);
  }

  /** Codecs take some classes that Jackson finds ambiguous. */
  private static <T> @Nullable T orNull(Supplier<@Nullable T> handler) {
    try {
      return handler.get();
    } catch (DatabindException | IllegalArgumentException undefined) {
      return null;
    }
  }

  /** Throws an {@link InvalidDeclarationException} if the class's members make up no components. */
  public DtoDescriptor descriptor() {
    return DtoDescriptor.of(reading, writing);
  }

  /** Whether the {@link #writers} are all that the mapper shows of the class. */
  public boolean listsWriters() {
    return serializer != null && !customSerializer() && valueAccessor() == null;
  }

  /** Whether the class's own lists of names leave a property out. */
  public boolean ignores(String name, boolean writing) {
    return IgnorePropertiesUtil.shouldIgnore(name, listedAsIgnored(writing), listedAsIncluded());
  }

  private Set<String> listedAsIgnored(boolean writing) {
    DeserializationConfig config = mapper.settings().deserializationConfig();
    JsonIgnoreProperties.Value listed =
        config.getDefaultPropertyIgnorals(type.getRawClass(), info());
    if (listed == null) {
      return Set.of();
    }
    return writing ? listed.findIgnoredForSerialization() : listed.findIgnoredForDeserialization();
  }

  private @Nullable Set<String> listedAsIncluded() {
    DeserializationConfig config = mapper.settings().deserializationConfig();
    JsonIncludeProperties.Value listed =
        config.getDefaultPropertyInclusions(type.getRawClass(), info());
    return listed == null ? null : listed.getIncluded();
  }

  /** The class with its mix-ins. */
  public AnnotatedClass info() {
    return writing.getClassInfo();
  }

  public List<BeanPropertyWriter> writers() {
    return writers;
  }

  public List<SettableBeanProperty> setters() {
    return setters;
  }

  public @Nullable Class<?> builder() {
    return builder;
  }

  /** Whether the mapper writes an object of the {@link #writers}. */
  public boolean writesBean() {
    return serializer instanceof BeanSerializerBase bean
        && MapperView.isJacksons(bean)
        && !bean.usesObjectId();
  }

  /** Whether the mapper builds a value from an object of the {@link #setters}. */
  public boolean readsBean() {
    return deserializer instanceof BeanDeserializerBase && MapperView.isJacksons(deserializer);
  }

  /**
   * Whether something other than the type's properties, constants or {@code @JsonValue} decides
   * what is written.
   */
  public boolean customSerializer() {
    SerializationConfig config = mapper.mapper().serializationConfig();
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    return !MapperView.isJacksons(serializer)
        || annotations.findSerializer(config, info()) != null
        || annotations.findSerializationConverter(config, info()) != null
        || (serializer != null
            && !type.isEnumType()
            && !type.isContainerType()
            && !writesBean()
            && !(serializer instanceof ToEmptyObjectSerializer)
            && !unboxes(serializer)
            && valueAccessor() == null);
  }

  /**
   * Whether a handler is the one that Jackson's Kotlin module has for a value class that says
   * nothing else.
   */
  private boolean unboxes(Object handler) {
    String name = handler.getClass().getName();
    return ValueClass.isTransparent(type.getRawClass())
        && name.matches(
            "tools\\.jackson\\.(module\\.kotlin\\..*|.*\\.Std(Delegating|Converting)Serializer)")
        && !name.contains("JsonValue")
        && Stream.of(type.getRawClass().getDeclaredMethods())
            .noneMatch(method -> method.isAnnotationPresent(JsonCreator.class));
  }

  public boolean customDeserializer() {
    return annotatedDeserializer
        || !MapperView.isJacksons(deserializer)
        || (deserializer != null
            && !type.isEnumType()
            && !readsBean()
            && !(deserializer instanceof AbstractDeserializer)
            && !unboxes(deserializer)
            && !deserializer.getClass().getName().contains(".KotlinObjectSingleton"));
  }

  /** Whether Jackson has no way to make a value, leaving type ids aside. */
  public boolean unreadable() {
    return !annotatedDeserializer
        && !type.isContainerType()
        && !type.isReferenceType()
        && (deserializer == null
            || deserializer instanceof AbstractDeserializer
            || deserializer instanceof UnsupportedTypeDeserializer
            || (deserializer instanceof BeanDeserializerBase bean
                && !bean.getValueInstantiator().canInstantiate()));
  }

  /** The constructors and factory methods with {@code @JsonCreator}. */
  public Stream<AnnotatedWithParams> markedCreators() {
    return Stream.<AnnotatedWithParams>concat(
            info().getConstructors().stream(), info().getFactoryMethods().stream())
        .filter(creator -> creator.hasAnnotation(JsonCreator.class));
  }

  public @Nullable ValueInstantiator instantiator() {
    return deserializer instanceof BeanDeserializerBase bean ? bean.getValueInstantiator() : null;
  }

  public @Nullable AnnotatedMember valueAccessor() {
    return serializer == null ? null : writing.get().findJsonValueAccessor();
  }

  public @Nullable AnnotatedMember anyGetter() {
    return serializer == null ? null : writing.get().findAnyGetter();
  }

  public @Nullable AnnotatedMember anySetter() {
    return anySetter;
  }

  private @Nullable AnnotatedMember findAnySetter() {
    if (!readsBean()) {
      return null;
    }
    DeserializationConfig config = mapper.mapper().deserializationConfig();
    AnnotatedWithParams creator = requireNonNull(instantiator()).getWithArgsCreator();
    for (int i = 0; creator != null && i < creator.getParameterCount(); i++) {
      if (Objects.equals(
          config.getAnnotationIntrospector().hasAnySetter(config, creator.getParameter(i)), true)) {
        return creator.getParameter(i);
      }
    }
    return builder != null ? null : reading.get().findAnySetterAccessor();
  }

  public boolean builderTakesOtherKeys() {
    return builder != null
        && mapper
                .reading(null)
                .introspectBeanDescription(mapper.settings().constructType(builder))
                .findAnySetterAccessor()
            != null;
  }

  /** The names that are no unknown keys, though nothing reads them. */
  public Set<String> ignoredNames() {
    return new TreeSet<>(listedAsIgnored(false));
  }

  /** The names that Jackson drops from the input. */
  public Set<String> droppedNames() {
    return deserializer != null || serializer != null
        ? reading.get().getIgnoredPropertyNames()
        : Set.of();
  }

  public boolean listsIncluded() {
    return listedAsIncluded() != null;
  }

  /** The views of the properties that name none; null if the class names none either. */
  public Class<?> @Nullable [] defaultViews() {
    SerializationConfig config = mapper.mapper().serializationConfig();
    return config.getAnnotationIntrospector().findViews(config, info());
  }

  public JacksonBridge bridge(
      @Nullable BeanPropertyWriter writer,
      @Nullable SettableBeanProperty setter,
      @Nullable Class<?> view) {
    return new PropertyBridge(this, writer, setter, view);
  }

  /** The type id that is written for the class. */
  public @Nullable String typeId() {
    SerializationContext context = mapper.writing(null);
    TypeSerializer ids = context.findTypeSerializer(type);
    return ids == null
        ? null
        : ids.getTypeIdResolver().idFromValueAndType(context, null, type.getRawClass());
  }

  /** The name of a builder's method that makes the value. */
  public String buildMethod() {
    DeserializationConfig config = mapper.settings().deserializationConfig();
    JsonPOJOBuilder.Value named =
        config
            .getAnnotationIntrospector()
            .findPOJOBuilderConfig(config, mapper.annotated(requireNonNull(builder)));
    return named == null ? JsonPOJOBuilder.DEFAULT_BUILD_METHOD : named.buildMethodName;
  }

  /** What Jackson writes for a value, if that is a string, a number or a boolean. */
  public @Nullable Object scalar(Object value) {
    if (serializer == null) {
      return null;
    }
    SerializationContext context = mapper.writing(null);
    TokenBuffer buffer = TokenBuffer.forGeneration();
    context.handlePrimaryContextualization(serializer, null).serialize(value, buffer, context);
    JsonParser token = buffer.asParserOnFirstToken(ObjectReadContext.empty());
    return switch (token.currentToken()) {
      case VALUE_STRING -> token.getString();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> token.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> token.getBooleanValue();
      default -> null;
    };
  }

  /** What Jackson's own deserializer makes of a string, a number or a boolean. */
  public @Nullable Object fromScalar(Object scalar) {
    ValueDeserializer<?> ready = resolvedDeserializer();
    return mapper.read(
        mapper.plain().mapper().valueToTree(scalar),
        null,
        (tokens, context) ->
            context.handlePrimaryContextualization(ready, null, type).deserialize(tokens, context));
  }

  /** Whether one of the class's creators takes a whole value of this type. */
  public boolean creates(JavaType content) {
    ValueInstantiator creators = instantiator();
    DeserializationConfig config = mapper.settings().deserializationConfig();
    Class<?> raw = TypeUse.of(content.getRawClass()).boxed();
    return creators != null
        && (content.equals(creators.getDelegateType(config))
            || content.equals(creators.getArrayDelegateType(config))
            || (raw == String.class && creators.canCreateFromString())
            || (raw == Integer.class && creators.canCreateFromInt())
            || (raw == Long.class && creators.canCreateFromLong())
            || (raw == Double.class && creators.canCreateFromDouble())
            || (raw == Boolean.class && creators.canCreateFromBoolean())
            || (raw == BigDecimal.class && creators.canCreateFromBigDecimal()));
  }

  /** What that creator makes of a value. */
  public Object create(Object content) {
    ValueInstantiator creators = requireNonNull(instantiator());
    DeserializationContext context = mapper.reading(null);
    if (content instanceof String text && creators.canCreateFromString()) {
      return creators.createFromString(context, text);
    } else if (content instanceof Integer number && creators.canCreateFromInt()) {
      return creators.createFromInt(context, number);
    } else if (content instanceof Long number && creators.canCreateFromLong()) {
      return creators.createFromLong(context, number);
    } else if (content instanceof Double number && creators.canCreateFromDouble()) {
      return creators.createFromDouble(context, number);
    } else if (content instanceof Boolean flag && creators.canCreateFromBoolean()) {
      return creators.createFromBoolean(context, flag);
    } else if (content instanceof BigDecimal number && creators.canCreateFromBigDecimal()) {
      return creators.createFromBigDecimal(context, number);
    }
    return creators.canCreateUsingArrayDelegate()
            && !(content instanceof Map<?, ?> && creators.canCreateUsingDelegate())
        ? creators.createUsingArrayDelegate(context, content)
        : creators.createUsingDelegate(context, content);
  }

  /** Whether a module decides how each instance of a container is written, as Hibernate's does. */
  boolean isWrappedByModule() {
    return serializer != null
        && !serializer.getClass().getName().startsWith("tools.jackson.databind.");
  }

  public boolean isUnfiltered() {
    return filterId() == null;
  }

  @Nullable Object serializer() {
    return serializer;
  }

  @Nullable Object filterId() {
    return serializer instanceof BeanSerializerBase bean ? bean.getFilterId() : null;
  }

  BeanPropertyWriter resolved(BeanPropertyWriter writer) {
    ValueSerializer<Object> unused = resolvedSerializer();
    return writer;
  }

  SettableBeanProperty resolved(SettableBeanProperty setter) {
    return requireNonNull(
        ((BeanDeserializerBase) resolvedDeserializer()).findProperty(setter.getFullName()));
  }

  ValueSerializer<Object> resolvedSerializer() {
    if (!serializerResolved) {
      synchronized (this) {
        if (!serializerResolved) {
          requireNonNull(serializer).resolve(mapper.writing(null));
          serializerResolved = true;
        }
      }
    }
    return requireNonNull(serializer);
  }

  public ValueDeserializer<?> resolvedDeserializer() {
    if (!deserializerResolved) {
      synchronized (this) {
        if (!deserializerResolved) {
          requireNonNull(deserializer).resolve(mapper.reading(null));
          deserializerResolved = true;
        }
      }
    }
    return requireNonNull(deserializer);
  }
}
