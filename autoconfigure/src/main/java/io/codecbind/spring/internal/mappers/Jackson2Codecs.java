package io.codecbind.spring.internal.mappers;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.SerializationConfig;
import io.codecbind.internal.spi.CodecEngine;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;

/**
 * Gives Spring's Jackson 2 converters, such as the one for YAML that springdoc brings, a copy of
 * their mapper that has codecs.
 */
@SuppressWarnings("removal")
final class Jackson2Codecs {
  private Jackson2Codecs() {}

  /**
   * The engine with that mapper's names; null if the converter is not Jackson 2's, or its mapper
   * cannot be copied.
   */
  static @Nullable CodecEngine addTo(Object converter, CodecEngine engine) {
    if (converter
        instanceof
        org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter blocking) {
      return replace(blocking.getObjectMapper(), blocking::setObjectMapper, engine);
    } else if (converter
        instanceof org.springframework.http.codec.json.Jackson2CodecSupport reactive) {
      return replace(reactive.getObjectMapper(), reactive::setObjectMapper, engine);
    }
    return null;
  }

  private static @Nullable CodecEngine replace(
      ObjectMapper mapper, Consumer<ObjectMapper> setter, CodecEngine engine) {
    CodecEngine named = styled(engine, mapper.getSerializationConfig());
    Jackson2Module module = new Jackson2Module(named);
    if (!mapper.getRegisteredModuleIds().contains(module.getTypeId())) {
      try {
        setter.accept(mapper.copy().registerModule(module));
      } catch (IllegalStateException subclass) {
        return null;
      }
    }
    return named;
  }

  private static CodecEngine styled(CodecEngine engine, SerializationConfig config) {
    PropertyNamingStrategy naming = config.getPropertyNamingStrategy();
    JsonInclude.Include inclusion = config.getDefaultPropertyInclusion().getValueInclusion();
    return engine.withStyle(
        naming == null ? null : new Naming(naming),
        inclusion != JsonInclude.Include.ALWAYS && inclusion != JsonInclude.Include.USE_DEFAULTS);
  }

  private static final class Naming extends PropertyNamingStrategies.NamingBase {
    private final PropertyNamingStrategy theirs;

    Naming(PropertyNamingStrategy theirs) {
      this.theirs = theirs;
    }

    @Override
    public String translate(String name) {
      return theirs.nameForField(null, null, name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Naming naming && naming.theirs.equals(theirs);
    }

    @Override
    public int hashCode() {
      return theirs.hashCode();
    }
  }
}
