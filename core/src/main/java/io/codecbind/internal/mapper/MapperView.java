package io.codecbind.internal.mapper;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.reflect.Conventions;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.Core;
import io.codecbind.internal.spi.TypeUse;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TreeCodec;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.deser.DeserializerFactory;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.ser.SerializationContextExt;
import tools.jackson.databind.ser.SerializerFactory;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;
import tools.jackson.databind.type.TypeFactory;

/** A mapper, and what it would do with a type if codecs did not take that type. */
public final class MapperView {

  /**
   * @param describer the mapper that says which properties a class has. It never reads or writes
   */
  record Factories(
      SerializerFactory serializers, DeserializerFactory deserializers, ObjectMapper describer) {}

  private final ObjectMapper given;
  private final @Nullable Supplier<JacksonModule> codecs;
  private volatile @Nullable ObjectMapper mapper;
  private final Map<JavaType, TypeView> types = new ConcurrentHashMap<>();
  private final Map<Class<?>, LeafView> leaves = new ConcurrentHashMap<>();
  private final Map<Class<?>, AnnotatedClass> classes = new ConcurrentHashMap<>();
  private final Map<List<Object>, Boolean> containers = new ConcurrentHashMap<>();
  private volatile @Nullable Factories factories;
  private final MapperView plain;

  /**
   * Takes the module of codecs, which a mapper that lacks it is given, so that rules hold beyond a
   * bridge.
   */
  public MapperView(ObjectMapper given, @Nullable Supplier<JacksonModule> codecs) {
    this.given = given;
    this.codecs = codecs;
    this.plain =
        given.equals(JsonMapper.shared()) ? this : new MapperView(JsonMapper.shared(), null);
  }

  public ObjectMapper mapper() {
    ObjectMapper known = mapper;
    return known != null ? known : withCodecs();
  }

  private synchronized ObjectMapper withCodecs() {
    ObjectMapper known = mapper;
    if (known == null) {
      known =
          codecs == null
                  || given.registeredModules().stream()
                      .anyMatch(module -> Core.MODULE_NAME.equals(module.getRegistrationId()))
              ? given
              : given.rebuild().addModule(codecs.get()).build();
      mapper = known;
    }
    return known;
  }

  public boolean isEnabled(DeserializationFeature feature) {
    return given.isEnabled(feature);
  }

  public boolean isJson() {
    return given.tokenStreamFactory().getFormatName().equals(JsonFactory.FORMAT_NAME_JSON);
  }

  public boolean isXml() {
    return given.tokenStreamFactory().getFormatName().equals("XML");
  }

  /** Whether it has default typing, as the serializers of caches do. */
  public boolean writesTypeIds() {
    return given.serializationConfig().getDefaultTyper(given.constructType(Object.class)) != null;
  }

  /** The mapper as the application has it, for its settings. */
  public ObjectMapper settings() {
    return given;
  }

  /** The view of a mapper that nobody has configured, to tell what the application has changed. */
  public MapperView plain() {
    return plain;
  }

  /** A class's annotations, with its mix-ins. */
  public AnnotatedClass annotated(Class<?> type) {
    DeserializationConfig config = given.deserializationConfig();
    return classes.computeIfAbsent(
        type,
        absent -> DtoDescriptor.description(config, given.constructType(type)).getClassInfo());
  }

  /** Whether the mapper leaves out every property of a type. */
  public boolean ignoresType(Class<?> type) {
    SerializationConfig config = given.serializationConfig();
    return Objects.equals(config.getConfigOverride(type).getIsIgnoredType(), true)
        || (!type.isPrimitive()
            && Objects.equals(
                config.getAnnotationIntrospector().isIgnorableType(config, annotated(type)), true));
  }

  /** The key that the mapper expects around a whole document; null if it expects none. */
  public @Nullable String rootName(TypeUse type) {
    return given.deserializationConfig().useRootWrapping()
        ? reading(null).findRootName(javaType(type)).getSimpleName()
        : null;
  }

  public TypeView of(TypeUse type) {
    return of(javaType(type));
  }

  TypeView of(JavaType type) {
    // Not computeIfAbsent: an application's serializer may come back here as it is made.
    TypeView view = types.get(type);
    if (view == null) {
      view = new TypeView(this, type);
      types.putIfAbsent(type, view);
    }
    return view;
  }

  /** Takes a scalar type of the JDK. */
  public LeafView leaf(Class<?> type) {
    LeafView view = leaves.get(type);
    if (view == null) {
      view = LeafView.of(this, type);
      leaves.putIfAbsent(type, view);
    }
    return view;
  }

  /** Takes the active {@code @JsonView}, and why Jackson cannot read the type if it cannot. */
  public JacksonBridge bridge(TypeUse type, @Nullable Class<?> view, @Nullable String unreadable) {
    return new TypeBridge(this, javaType(type), view, unreadable);
  }

  /** Whether the application has a serializer or a deserializer of its own for a map's keys. */
  public boolean customisesKey(TypeUse key) {
    if (equals(plain()) && DtoDescriptor.ofPlatform(key.raw())) {
      return false;
    }
    JavaType type = javaType(key);
    try {
      return !isJacksons(factories().serializers().createKeySerializer(writing(null), type))
          || !isJacksons(factories().deserializers().createKeyDeserializer(reading(null), type));
    } catch (DatabindException noKey) {
      return false;
    }
  }

  /** Whether the application has a handler of its own for a container, or hides a map's keys. */
  public boolean customisesContainer(TypeUse use, boolean writing) {
    return !equals(plain())
        && containers.computeIfAbsent(
            List.of(use.erased(), writing), absent -> isCustomContainer(use, writing));
  }

  private boolean isCustomContainer(TypeUse use, boolean writing) {

    JavaType type = javaType(use);
    SerializationConfig config = given.serializationConfig();
    JsonIgnoreProperties.Value ignored =
        config.getDefaultPropertyIgnorals(Map.class, annotated(use.raw()));
    if (type.isMapLikeType()
        && ((ignored != null && !ignored.getIgnored().isEmpty())
            || (writing
                && config.getAnnotationIntrospector().findFilterId(config, annotated(use.raw()))
                    != null))) {
      return true;
    }
    try {
      return !isJacksons(writing ? of(type).serializer() : containerDeserializer(type));
    } catch (DatabindException undefined) {
      return false;
    }
  }

  private @Nullable Object containerDeserializer(JavaType type) {
    DeserializerFactory factory = factories().deserializers();
    DeserializationContext context = reading(null);
    BeanDescription.Supplier bean = context.lazyIntrospectBeanDescription(type);
    if (type instanceof CollectionType collection) {
      return factory.createCollectionDeserializer(context, collection, bean);
    } else if (type instanceof MapType map) {
      return factory.createMapDeserializer(context, map, bean);
    }
    return type instanceof ArrayType array
        ? factory.createArrayDeserializer(context, array, bean)
        : null;
  }

  /** Whether an application's own list or map class says how it is written. */
  public boolean hasOwnForm(Class<?> container) {
    return containers.computeIfAbsent(
        List.of(container),
        absent -> {
          TypeView own = of(given.constructType(container));
          SerializationConfig config = given.serializationConfig();
          return own.customSerializer()
              || own.valueAccessor() != null
              || own.listsIncluded()
              || !own.ignoredNames().isEmpty()
              || config.getAnnotationIntrospector().findFilterId(config, own.info()) != null;
        });
  }

  /** Whether Jackson can make a map's key of this type. */
  public boolean readsKey(TypeUse key) {
    try {
      return reading(null).findKeyDeserializer(javaType(key), null) != null;
    } catch (DatabindException none) {
      return false;
    }
  }

  public JavaType javaType(TypeUse type) {
    TypeFactory factory = given.getTypeFactory();
    if (type.raw().isArray()) {
      return factory.constructArrayType(javaType(type.argument(0)));
    }
    JavaType[] arguments =
        type.arguments().stream()
            .map(
                argument ->
                    javaType(new TypeUse(argument.boxed(), argument.arguments(), List.of())))
            .toArray(JavaType[]::new);
    return arguments.length == 0
        ? factory.constructType(type.raw())
        : factory.constructParametricType(type.raw(), arguments);
  }

  public static TypeUse use(JavaType type) {
    List<JavaType> arguments =
        type.isArrayType()
            ? List.of(type.getContentType())
            : type.getBindings().getTypeParameters();
    return new TypeUse(
        type.getRawClass(), arguments.stream().map(MapperView::use).toList(), List.of());
  }

  /** Whether a handler is one of Jackson's own, or there is none. */
  public static boolean isJacksons(@Nullable Object handler) {
    return handler == null || handler.getClass().getName().startsWith("tools.jackson.");
  }

  /** The context that a generator belongs to, or else a new one. */
  SerializationContext writing(JsonGenerator out, @Nullable Class<?> view) {
    return out.objectWriteContext() instanceof SerializationContext own ? own : writing(view);
  }

  SerializationContext writing(@Nullable Class<?> view) {
    AtomicReference<SerializationContext> made = new AtomicReference<>();
    // The generator stays open, as some formats refuse to end an empty document.
    write(generator(OutputStream.nullOutputStream(), view), (out, context) -> made.set(context));
    return requireNonNull(made.get());
  }

  /** Writes one document without a root name. */
  public void write(
      OutputStream target,
      @Nullable Class<?> view,
      BiConsumer<JsonGenerator, SerializationContext> writer) {
    try (JsonGenerator out = generator(target, view)) {
      write(out, writer);
    }
  }

  private JsonGenerator generator(OutputStream target, @Nullable Class<?> view) {
    return mapper().writerWithView(view).withoutRootName().createGenerator(target);
  }

  /** Only by writing a value does a context learn of its generator. */
  private static void write(
      JsonGenerator out, BiConsumer<JsonGenerator, SerializationContext> writer) {
    SerializationContextExt context = (SerializationContextExt) out.objectWriteContext();
    context.serializeValue(
        out,
        writer,
        null,
        new ValueSerializer<Object>() {
          @Override
          public void serialize(Object ignored, JsonGenerator same, SerializationContext ready) {
            writer.accept(out, ready);
          }
        });
  }

  public DeserializationContext reading(@Nullable Class<?> view) {
    JsonParser tokens = tokens(NullNode.instance, mapper().reader().withView(view));
    return ((DeserializationContextExt) tokens.objectReadContext()).assignParser(tokens);
  }

  /** Runs a deserializer on some JSON, with the parser on its first token. */
  @Nullable Object read(
      JsonNode json,
      @Nullable Class<?> view,
      BiFunction<JsonParser, DeserializationContext, @Nullable Object> deserializer) {
    ObjectReader reader = mapper().reader().withView(view);
    SerializationConfig written = given.serializationConfig();
    if (written.isEnabled(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
        && !written.isEnabled(DateTimeFeature.WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS)) {
      // Jackson would take the milliseconds that it has written for seconds.
      reader = reader.without(DateTimeFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS);
    }
    try (JsonParser tokens =
        isXml() && json.isObject() ? reader.createParser(XmlText.of(json)) : tokens(json, reader)) {
      DeserializationContextExt context =
          ((DeserializationContextExt) tokens.objectReadContext()).assignParser(tokens);
      tokens.nextToken();
      Object value = deserializer.apply(tokens, context);
      context.checkUnresolvedObjectId();
      if (tokens.nextToken() != null) {
        context.reportInputMismatch(Object.class, "A part of the value was not read");
      }
      return value;
    }
  }

  /** Calls the interface, since the reader's own method has another signature in Jackson 3.0. */
  private static JsonParser tokens(JsonNode json, TreeCodec<JsonNode> reader) {
    return reader.treeAsTokens(json);
  }

  /** The mapper's factories, with all its modules but ours. */
  Factories factories() {
    Factories known = factories;
    if (known == null) {
      MapperBuilder<?, ?> builder = Conventions.addTo(given.rebuild());
      ObjectMapper describer = builder.build();
      known = new Factories(builder.serializerFactory(), builder.deserializerFactory(), describer);
      factories = known;
    }
    return known;
  }
}
