package io.codecbind.spring.internal.core;

import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Core;

/** The way into the core for this module. All of it is in {@code io.codecbind.internal.spi}. */
public final class CoreAccess {
  public static final Core CORE = Core.of(Codecs.any());

  private CoreAccess() {}

  public static CodecEngine engine(Codecbind codecbind) {
    return CORE.engineOf(codecbind.jacksonModule());
  }
}
