package io.codecbind.spring.internal.mappers;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.SerializationConfig;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.link.WireStyle;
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
  static @Nullable Engine addTo(Object converter, Engine engine) {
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

  private static @Nullable Engine replace(
      ObjectMapper mapper, Consumer<ObjectMapper> setter, Engine engine) {
    Engine named = engine.styled(style(mapper.getSerializationConfig(), engine.settings().style()));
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

  private static WireStyle style(SerializationConfig config, WireStyle usual) {
    PropertyNamingStrategy naming = config.getPropertyNamingStrategy();
    JsonInclude.Include inclusion = config.getDefaultPropertyInclusion().getValueInclusion();
    return new WireStyle(
        naming == null ? usual.naming() : new Naming(naming),
        inclusion != JsonInclude.Include.ALWAYS && inclusion != JsonInclude.Include.USE_DEFAULTS,
        usual.strict(),
        usual.constrained(),
        false,
        null,
        null);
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
