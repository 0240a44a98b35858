package io.codecbind.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.Backing;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Version;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.ser.Serializers;

/** Routes a mapper's codec-backed types, also as map keys, to their codecs. */
public sealed class CodecModule extends JacksonModule permits DiscoveredModule {

  public static final String NAME = "codecbind";

  private final Supplier<Engine> engine;

  /**
   * The engine is asked for late, since it may be waiting for the mapper that this module joins.
   */
  public CodecModule(Supplier<Engine> engine) {
    this.engine = engine;
  }

  public Engine engine() {
    return engine.get();
  }

  @Override
  public String getModuleName() {
    return NAME;
  }

  @Override
  public Object getRegistrationId() {
    return NAME;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addSerializers(serializers(CodecSerializer::new));
    context.addKeySerializers(
        serializers(
            program -> Traits.scalar(program.node()) ? new CodecSerializer.Key(program) : null));
    context.addKeyDeserializers(
        (type, config, bean) -> {
          Program program = reading(type, config);
          return program != null && Traits.scalar(program.node())
              ? new CodecDeserializer.Key(program, type)
              : null;
        });
    context.addDeserializers(
        new Deserializers() {
          @Override
          public @Nullable ValueDeserializer<?> findBeanDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
            Program program = reading(type, config);
            return program == null
                ? null
                : new CodecDeserializer(program, type, PropertyView.WHOLE);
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
  }

  private Serializers serializers(Function<Program, @Nullable ValueSerializer<?>> adapter) {
    return new Serializers() {
      @Override
      public @Nullable ValueSerializer<?> findSerializer(
          SerializationConfig config,
          JavaType type,
          BeanDescription.Supplier bean,
          JsonFormat.Value format) {
        Class<?> described = engine.get().settings().backing().writtenAs(type.getRawClass());
        if (described == null || !takes(described)) {
          return null;
        }
        return adapter.apply(
            engine
                .get()
                .following(config)
                .program(described == type.getRawClass() ? use(type) : TypeUse.of(described)));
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

  private @Nullable Program reading(JavaType type, DeserializationConfig config) {
    return takes(type.getRawClass()) ? engine.get().following(config).program(use(type)) : null;
  }

  private boolean takes(Class<?> type) {
    Backing backing = engine.get().settings().backing();
    return backing.backs(type) && !backing.bridged(type);
  }

  private static TypeUse use(JavaType type) {
    List<JavaType> arguments =
        type.isArrayType()
            ? List.of(type.getContentType())
            : type.getBindings().getTypeParameters();
    return new TypeUse(
        type.getRawClass(), arguments.stream().map(CodecModule::use).toList(), List.of());
  }
}
