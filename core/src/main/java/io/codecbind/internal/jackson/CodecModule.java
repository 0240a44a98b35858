package io.codecbind.internal.jackson;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.spi.Core;
import java.util.function.Supplier;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperBuilder;

/** Routes a mapper's codec-backed types, also as map keys, to their codecs. */
public class CodecModule extends JacksonModule {

  private final Supplier<Engine> engine;

  /**
   * The engine is asked for late, since it may be waiting for the mapper that this module joins.
   */
  public CodecModule(Supplier<Engine> engine) {
    this.engine = engine;
  }

  /** Whether a deserializer is that of a codec which travels as a string, a number or a boolean. */
  public static boolean readsScalar(ValueDeserializer<?> deserializer) {
    return deserializer instanceof CodecDeserializer own && own.isScalar();
  }

  public Engine engine() {
    return engine.get();
  }

  @Override
  public String getModuleName() {
    return Core.MODULE_NAME;
  }

  @Override
  public Object getRegistrationId() {
    return Core.MODULE_NAME;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    new CodecRouting(engine, (MapperBuilder<?, ?>) context.getOwner()).addTo(context);
  }
}
