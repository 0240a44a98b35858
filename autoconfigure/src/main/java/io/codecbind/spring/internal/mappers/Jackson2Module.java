package io.codecbind.spring.internal.mappers;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.ser.Serializers;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Core;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Routes a Jackson 2 mapper's codec-backed types to their codecs, by way of JSON text. */
public final class Jackson2Module extends com.fasterxml.jackson.databind.Module {
  private final CodecEngine engine;

  Jackson2Module(CodecEngine engine) {
    this.engine = engine;
  }

  public static TypeUse use(JavaType type) {
    return use(type, 0);
  }

  private static TypeUse use(JavaType type, int depth) {
    List<JavaType> arguments =
        type.isArrayType()
            ? List.of(type.getContentType())
            : type.getBindings().getTypeParameters();
    return new TypeUse(
        type.getRawClass(),
        depth > 8
            ? List.of()
            : arguments.stream().map(argument -> use(argument, depth + 1)).toList(),
        List.of());
  }

  @Override
  public String getModuleName() {
    return Core.MODULE_NAME;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addSerializers(
        new Serializers.Base() {
          @Override
          public @Nullable JsonSerializer<?> findSerializer(
              SerializationConfig config, JavaType type, BeanDescription bean) {
            Class<?> described = engine.writtenAs(type.getRawClass());
            CompiledCodec program =
                described == null
                    ? null
                    : program(described == type.getRawClass() ? use(type) : TypeUse.of(described));
            if (program == null || !hasMixIn(program, config)) {
              return program == null
                  ? null
                  : new Jackson2Serializer(program, Jackson2Serializer.ALL, null);
            }
            // Jackson writes what the mix-in lets through, unless the codec would have masked
            // something.
            return !program.model().holdsConversion()
                ? null
                : new JsonSerializer<Object>() {
                  @Override
                  public void serialize(
                      Object value, JsonGenerator out, SerializerProvider provider) {
                    throw conflict(type);
                  }
                };
          }
        });
    context.addDeserializers(
        new Deserializers.Base() {
          @Override
          public @Nullable JsonDeserializer<?> findBeanDeserializer(
              JavaType type, DeserializationConfig config, BeanDescription bean) {
            CompiledCodec program = program(use(type));
            if (program == null || !hasMixIn(program, config)) {
              return program == null
                  ? null
                  : new Jackson2Deserializer(program, Jackson2Serializer.ALL);
            }
            // If this were refused any sooner, Spring would try its other converters.
            return new JsonDeserializer<Object>() {
              @Override
              public Object deserialize(JsonParser in, DeserializationContext ignored) {
                throw conflict(type);
              }
            };
          }

          @Override
          public @Nullable JsonDeserializer<?> findEnumDeserializer(
              Class<?> type, DeserializationConfig config, BeanDescription bean) {
            return findBeanDeserializer(config.constructType(type), config, bean);
          }
        });
  }

  private @Nullable CompiledCodec program(TypeUse type) {
    return engine.backs(type.raw()) && !engine.leavesToJackson(type.raw())
        ? engine.compileWithoutTypeId(type)
        : null;
  }

  private static boolean hasMixIn(CompiledCodec program, MapperConfig<?> config) {
    return program.model().holdsObject(type -> hasMixIn(type, config));
  }

  private static boolean hasMixIn(@Nullable Class<?> type, MapperConfig<?> config) {
    return type != null
        && type != Object.class
        && (config.findMixInClassFor(type) != null
            || hasMixIn(type.getSuperclass(), config)
            || Stream.of(type.getInterfaces()).anyMatch(parent -> hasMixIn(parent, config)));
  }

  private static InvalidDeclarationException conflict(JavaType type) {
    return new InvalidDeclarationException(
        "a Jackson 2 mix-in applies inside "
            + type.getRawClass().getSimpleName()
            + ", and cannot be combined with its codec. Move the annotations to the type");
  }
}
