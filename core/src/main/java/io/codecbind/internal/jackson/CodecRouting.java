package io.codecbind.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.reflect.CodecLookup;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.BasicDeserializerFactory;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.ser.Serializers;

/**
 * Routes one mapper's codec-backed types to their codecs, and stands aside where a codec has left
 * its type to that mapper.
 */
final class CodecRouting {
  private record Followed(Engine application, Engine own) {}

  private final Supplier<Engine> application;
  private final MapperBuilder<?, ?> builder;
  private volatile @Nullable Followed followed;

  /**
   * A module is not shown the mapper that it joins, but that mapper's builder makes an equal one.
   */
  CodecRouting(Supplier<Engine> application, MapperBuilder<?, ?> builder) {
    this.application = application;
    this.builder = builder;
  }

  void addTo(JacksonModule.SetupContext context) {
    context.addSerializers(serializers(CodecSerializer::new));
    context.addKeySerializers(
        serializers(
            routed ->
                NodeTraits.scalar(routed.program().node())
                    ? new CodecSerializer.Key(routed.program())
                    : null));
    context.addKeyDeserializers(
        (type, config, bean) -> {
          RoutedType routed = routed(type, config);
          return routed != null && routed.reads() && NodeTraits.scalar(routed.program().node())
              ? new CodecDeserializer.Key(routed.program(), type)
              : null;
        });
    context.addDeserializers(
        new Deserializers() {
          @Override
          public @Nullable ValueDeserializer<?> findBeanDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
            RoutedType routed = routed(type, config);
            return routed == null || !routed.reads() ? null : new CodecDeserializer(routed, type);
          }

          @Override
          public @Nullable ValueDeserializer<?> findEnumDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
            return findBeanDeserializer(type, config, bean);
          }

          @Override
          public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
            return takes(type);
          }
        });
    context.addDeserializerModifier(
        new ValueDeserializerModifier() {
          @Override
          public BeanDeserializerBuilder updateBuilder(
              DeserializationConfig config,
              BeanDescription.Supplier bean,
              BeanDeserializerBuilder stock) {
            JavaType built =
                stock.getBuildMethod() != null ? stock.getBuildMethod().getType() : bean.getType();
            DefaultingInstantiator.addTo(stock, built.getRawClass(), () -> engine(config), config);
            return stock;
          }

          @Override
          public ValueDeserializer<?> modifyDeserializer(
              DeserializationConfig config,
              BeanDescription.Supplier bean,
              ValueDeserializer<?> stock) {
            JavaType type =
                stock instanceof BuilderBasedDeserializer ? built(bean, config) : bean.getType();
            RoutedType routed =
                type == null || stock instanceof CodecDeserializer || type.isAbstract()
                    ? null
                    : routed(type, config);
            if (type == null || routed == null) {
              return stock;
            }
            return routed.reads()
                ? new CodecDeserializer(routed, type)
                : new VerifyingDeserializer(completed(stock, bean, config), routed, type);
          }
        });
  }

  /** XML's modifier runs after ours, and would not find the bean deserializer inside a wrapper. */
  private ValueDeserializer<?> completed(
      ValueDeserializer<?> stock, BeanDescription.Supplier bean, DeserializationConfig config) {
    ValueDeserializer<?> result = stock;
    if (builder.deserializerFactory() instanceof BasicDeserializerFactory factory) {
      for (ValueDeserializerModifier other : factory.getFactoryConfig().deserializerModifiers()) {
        if (MapperView.isJacksons(other) && result instanceof BeanDeserializerBase) {
          result = other.modifyDeserializer(config, bean, result);
        }
      }
    }
    return result;
  }

  /**
   * Jackson turns to a type's builder before it asks any module, and then names only the builder.
   */
  private static @Nullable JavaType built(
      BeanDescription.Supplier builder, DeserializationConfig config) {
    ClassIntrospector classes = config.classIntrospectorInstance().forOperation(config);
    return StreamSupport.stream(builder.getClassInfo().memberMethods().spliterator(), false)
        .filter(method -> method.getParameterCount() == 0)
        .map(method -> method.getType())
        .filter(
            type ->
                config
                        .getAnnotationIntrospector()
                        .findPOJOBuilder(config, classes.introspectClassAnnotations(type))
                    == builder.getBeanClass())
        .findFirst()
        .orElse(null);
  }

  private Serializers serializers(Function<RoutedType, @Nullable ValueSerializer<?>> adapter) {
    return new Serializers() {
      @Override
      public @Nullable ValueSerializer<?> findSerializer(
          SerializationConfig config,
          JavaType type,
          BeanDescription.Supplier bean,
          JsonFormat.Value format) {
        Class<?> described = application.get().settings().codecs().writtenAs(type.getRawClass());
        RoutedType routed =
            described == null
                ? null
                : routed(
                    described == type.getRawClass() ? type : config.constructType(described),
                    config);
        return routed == null || !routed.writes() ? null : adapter.apply(routed);
      }

      @Override
      public @Nullable ValueSerializer<?> findEnumSerializer(
          SerializationConfig config,
          JavaType type,
          BeanDescription.Supplier bean,
          JsonFormat.Value format) {
        return findSerializer(config, type, bean, format);
      }
    };
  }

  private @Nullable RoutedType routed(JavaType type, MapperConfig<?> config) {
    return takes(type.getRawClass())
        ? new RoutedType(MapperView.use(type), engine(config).untyped(MapperView.use(type)))
        : null;
  }

  private Engine engine(MapperConfig<?> config) {
    Engine shared = application.get();
    Followed known = followed;
    if (known == null || !known.application.equals(shared)) {
      known = new Followed(shared, shared.following(config, builder::build));
      followed = known;
    }
    return known.own;
  }

  private boolean takes(Class<?> type) {
    CodecLookup codecs = application.get().settings().codecs();
    return codecs.backs(type) && !codecs.bridged(type);
  }
}
