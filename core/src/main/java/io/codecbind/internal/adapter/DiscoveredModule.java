package io.codecbind.internal.adapter;

import io.codecbind.Codecs;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.internal.service.CodecInternals;
import tools.jackson.core.json.JsonFactory;

/**
 * Gives codecs, under default settings, to a mapper that looks for modules by itself, as that of
 * {@code RestClient.create()} does. An application's own module has the same name, and replaces it.
 */
public final class DiscoveredModule extends CodecModule {

  public DiscoveredModule() {
    super(() -> CodecInternals.defaultEngine(Codecs.any()));
  }

  /** A format such as XML has only text where codecs expect numbers. */
  @Override
  public void setupModule(SetupContext context) {
    if (context.getFormatName().equals(JsonFactory.FORMAT_NAME_JSON)) {
      super.setupModule(context);
    }
  }
}
