package io.codecbind.internal.jackson;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.mapper.MapperView;
import java.util.function.Supplier;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.cfg.MapperBuilder;

/** Routes a mapper's codec-backed types, also as map keys, to their codecs. */
public sealed class CodecModule extends JacksonModule permits DiscoveredModule {

  public static final String NAME = MapperView.CODEC_MODULE;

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
    new CodecRouting(engine, (MapperBuilder<?, ?>) context.getOwner()).addTo(context);
  }
}
