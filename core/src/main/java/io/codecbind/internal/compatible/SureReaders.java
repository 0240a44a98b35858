package io.codecbind.internal.compatible;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.codecbind.internal.diagnosis.BeanLayout;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.internal.link.LinkLog;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.reflect.Handles;
import io.codecbind.internal.scan.JsonScanner;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.impl.MethodProperty;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.deser.jdk.MapDeserializer;
import tools.jackson.databind.deser.jdk.NumberDeserializers;
import tools.jackson.databind.deser.jdk.ObjectArrayDeserializer;
import tools.jackson.databind.deser.jdk.StringArrayDeserializer;
import tools.jackson.databind.deser.jdk.StringCollectionDeserializer;
import tools.jackson.databind.deser.jdk.StringDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.ext.jdk8.Jdk8OptionalDeserializer;
import tools.jackson.databind.introspect.AnnotatedConstructor;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/**
 * Compiles a {@link SureReader} from the deserializers that a mapper has built. It knows a short
 * list of Jackson's own classes, and any other leaves the whole type to the mapper.
 */
final class SureReaders {
  private static final Map<Class<?>, Supplier<Collection<Object>>> COLLECTIONS =
      Map.of(
          ArrayList.class, ArrayList::new,
          HashSet.class, HashSet::new,
          LinkedHashSet.class, LinkedHashSet::new);
  private static final Set<Class<?>> PROPERTIES =
      Set.of(CreatorProperty.class, MethodProperty.class);

  private final MapperView mappers;
  private final DeserializationContext context;
  private final DeserializationConfig config;
  private final IdentityHashMap<ValueDeserializer<?>, SureReader> beans = new IdentityHashMap<>();

  private SureReaders(MapperView mappers) {
    this.mappers = mappers;
    this.context = mappers.reading(null);
    this.config = context.getConfig();
  }

  /** Null if the mapper has to read the type. */
  static @Nullable SureReader of(JavaType type, MapperView mappers) {
    try {
      return new SureReaders(mappers).root(type);
    } catch (RuntimeException unknown) {
      LinkLog.bridged(type.getRawClass().getSimpleName(), String.valueOf(unknown.getMessage()));
      return null;
    }
  }

  private SureReader root(JavaType type) {
    require(
        mappers.isJson()
            && !config.useRootWrapping()
            && config.getProblemHandlers() == null
            && config.getActiveView() == null
            && !mappers.mapper().isEnabled(StreamReadFeature.STRICT_DUPLICATE_DETECTION),
        "the mapper has settings for whole documents");
    return compile(type, context.findRootValueDeserializer(type), null);
  }

  private SureReader compile(
      JavaType type, ValueDeserializer<?> deserializer, @Nullable BeanProperty holder) {
    Class<?> kind = deserializer.getClass();
    require(
        type.getTypeHandler() == null && context.findTypeDeserializer(type) == null,
        type + " has type ids");
    if (kind == BeanDeserializer.class) {
      require(
          deserializer.equals(context.findNonContextualValueDeserializer(type)),
          "a property changes " + type);
      return shared((BeanDeserializer) deserializer);
    } else if (kind == CollectionDeserializer.class || kind == StringCollectionDeserializer.class) {
      return collection(
          content(type, deserializer, holder),
          requireNonNull(COLLECTIONS.get(made(deserializer)), type + " is no usual collection"));
    } else if (kind == StringArrayDeserializer.class || kind == ObjectArrayDeserializer.class) {
      SureReader list = collection(content(type, deserializer, holder), ArrayList::new);
      Object[] empty = (Object[]) Array.newInstance(type.getContentType().getRawClass(), 0);
      return (in, token) -> ((Collection<?>) list.read(in, token)).toArray(empty.clone());
    } else if (kind == MapDeserializer.class) {
      require(
          made(deserializer) == LinkedHashMap.class
              && type.getKeyType().hasRawClass(String.class)
              && !mappers.customisesKey(TypeUse.of(String.class))
              && !mappers.customisesContainer(MapperView.use(type), false),
          type + " is no usual map");
      return map(content(type, deserializer, holder));
    } else if (kind == Jdk8OptionalDeserializer.class) {
      SureReader content = content(type, deserializer, holder);
      return (in, token) -> Optional.of(content.read(in, token));
    }
    require(
        CodecModule.readsScalar(deserializer)
            || (MapperView.isJacksons(deserializer)
                && (deserializer instanceof StdScalarDeserializer<?> || type.isEnumType())),
        type + " is read by " + kind.getSimpleName());
    return scalar(deserializer);
  }

  private Class<?> made(ValueDeserializer<?> container) {
    return ((ValueInstantiator.Gettable) container)
        .getValueInstantiator()
        .createUsingDefault(context)
        .getClass();
  }

  private SureReader content(
      JavaType container, ValueDeserializer<?> deserializer, @Nullable BeanProperty holder) {
    JavaType type = container.getContentType();
    ValueDeserializer<?> own =
        deserializer instanceof ContainerDeserializerBase<?> base
            ? base.getContentDeserializer()
            : null;
    return compile(
        type, own != null ? own : context.findContextualValueDeserializer(type, holder), holder);
  }

  private static SureReader scalar(ValueDeserializer<?> deserializer) {
    Class<?> kind = deserializer.getClass();
    if (kind == StringDeserializer.class) {
      return (in, token) ->
          token == JsonToken.VALUE_STRING ? in.scanner.text() : in.ask(deserializer, token);
    } else if (kind == NumberDeserializers.BooleanDeserializer.class) {
      return (in, token) ->
          token.isBoolean()
              ? (Object) (token == JsonToken.VALUE_TRUE)
              : in.ask(deserializer, token);
    } else if (kind == NumberDeserializers.IntegerDeserializer.class) {
      return number(
          deserializer, JsonToken.VALUE_NUMBER_INT, number -> Math.toIntExact(number.digits()));
    } else if (kind == NumberDeserializers.LongDeserializer.class) {
      return number(deserializer, JsonToken.VALUE_NUMBER_INT, JsonScanner::digits);
    } else if (kind == NumberDeserializers.BigDecimalDeserializer.class) {
      return number(
          deserializer,
          JsonToken.VALUE_NUMBER_FLOAT,
          number -> BigDecimal.valueOf(number.digits(), number.scale()));
    } else if (kind == NumberDeserializers.DoubleDeserializer.class) {
      return number(
          deserializer, JsonToken.VALUE_NUMBER_FLOAT, number -> Double.valueOf(number.text()));
    }
    return (in, token) -> in.ask(deserializer, token);
  }

  private static SureReader number(
      ValueDeserializer<?> deserializer, JsonToken usual, Function<JsonScanner, Object> plain) {
    return (in, token) ->
        token == usual && in.isPlainNumber(token)
            ? plain.apply(in.scanner)
            : in.ask(deserializer, token);
  }

  private static SureReader collection(SureReader element, Supplier<Collection<Object>> empty) {
    return (in, start) -> {
      in.enter(start, JsonToken.START_ARRAY);
      Collection<Object> items = empty.get();
      for (JsonToken token; (token = in.scanner.next()) != JsonToken.END_ARRAY; ) {
        items.add(element.read(in, token));
      }
      in.leave();
      return items;
    };
  }

  private static SureReader map(SureReader value) {
    return (in, start) -> {
      in.enter(start, JsonToken.START_OBJECT);
      Map<String, Object> entries = new LinkedHashMap<>();
      while (in.scanner.next() != JsonToken.END_OBJECT) {
        entries.put(in.scanner.text(), value.read(in, in.scanner.next()));
      }
      in.leave();
      return entries;
    };
  }

  /** A bean may contain itself. */
  private SureReader shared(BeanDeserializer deserializer) {
    if (!beans.containsKey(deserializer)) {
      AtomicReference<SureReader> later = new AtomicReference<>();
      beans.put(deserializer, (in, token) -> requireNonNull(later.get()).read(in, token));
      later.set(bean(deserializer));
      beans.put(deserializer, requireNonNull(later.get()));
    }
    return requireNonNull(beans.get(deserializer));
  }

  private SureReader bean(BeanDeserializer bean) {
    BeanDescription description = context.introspectBeanDescription(bean.getValueType());
    ValueInstantiator creators = bean.getValueInstantiator();
    AnnotatedWithParams creator =
        creators.canCreateFromObjectWith()
            ? creators.getWithArgsCreator()
            : creators.getDefaultCreator();

    require(
        creators.getClass() == StdValueInstantiator.class
            && !creators.canCreateUsingDelegate()
            && creator instanceof AnnotatedConstructor
            && bean.getObjectIdReader(context) == null
            && !bean.isCaseInsensitive()
            && !BeanLayout.decidesOnOtherKeys(bean, description, config)
            && requireNonNullElse(description.findInjectables(), Map.of()).isEmpty(),
        bean.getValueType() + " is built in an unusual way");
    Set<String> doubted = new TreeSet<>(description.getIgnoredPropertyNames());
    Optional.ofNullable(
            config.getDefaultPropertyIgnorals(bean.handledType(), description.getClassInfo()))
        .ifPresent(listed -> doubted.addAll(listed.findIgnoredForDeserialization()));
    Map<String, SettableBeanProperty> properties = new LinkedHashMap<>();
    bean.properties().forEachRemaining(property -> properties.put(property.getName(), property));
    for (BeanPropertyDefinition definition : description.findProperties()) {
      require(
          !definition.couldDeserialize()
              || properties.containsKey(definition.getName())
              || doubted.contains(definition.getName()),
          "the property " + definition.getName() + " has no key of its own");
    }
    List<SettableBeanProperty> called = new ArrayList<>();
    if (creators.canCreateFromObjectWith()) {
      bean.creatorProperties().forEachRemaining(called::add);
      called.sort(Comparator.comparing(SettableBeanProperty::getCreatorIndex));
      require(
          called.size() == creator.getParameterCount(),
          bean.getValueType() + " has a parameter without a key");
    } else {
      called.addAll(properties.values());
    }
    List<SureBeanReader.Slot> slots =
        called.stream()
            .map(property -> slot(property, doubted.contains(property.getName())))
            .toList();
    doubted.addAll(properties.keySet());
    for (SettableBeanProperty property : properties.values()) {
      for (PropertyName alias : property.findAliases(config)) {
        require(
            doubted.add(alias.getSimpleName()),
            "the alias " + alias + " is another property's name");
      }
    }
    return new SureBeanReader(
        Handles.creator((Executable) Handles.opened(creator.getMember()), 0),
        slots,
        doubted,
        !config.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
  }

  private SureBeanReader.Slot slot(SettableBeanProperty property, boolean ignored) {
    AnnotatedMember member = property.getMember();
    AnnotationIntrospector marks = config.getAnnotationIntrospector();
    require(
        PROPERTIES.contains(property.getClass())
            && !ignored
            && !property.isIgnorable()
            && !property.hasValueTypeDeserializer()
            && property.getInjectableValueId() == null
            && marks.findUnwrappingNameTransformer(config, member) == null
            && marks.findContentDeserializer(config, member) == null
            && marks.findKeyDeserializer(config, member) == null
            && marks.findDeserializationContentConverter(config, member) == null
            && !member.hasAnnotation(JsonIgnoreProperties.class)
            && !member.hasAnnotation(JsonIncludeProperties.class),
        "the property " + property.getName() + " is set in an unusual way");
    return new SureBeanReader.Slot(
        property,
        compile(property.getType(), property.getValueDeserializer(), property),
        property instanceof CreatorProperty
            ? null
            : Handles.setter(Handles.opened(member.getMember())));
  }

  private static void require(boolean known, String otherwise) {
    if (!known) {
      throw new SureInput.Doubt(otherwise);
    }
  }
}
