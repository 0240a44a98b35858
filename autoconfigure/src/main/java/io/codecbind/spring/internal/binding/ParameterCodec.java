package io.codecbind.spring.internal.binding;

import io.codecbind.Codec;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A parameter's codec, which is linked for each converter's naming as that is met. */
public final class ParameterCodec {
  private final CodecEngine engine;
  private final TypeUse type;
  private final @Nullable Codec<?> named;
  private final boolean optional;
  private final List<Class<?>> groups;
  private final @Nullable Class<?> view;
  private final Map<CodecEngine, CompiledCodec> programs = new ConcurrentHashMap<>();

  ParameterCodec(
      CodecEngine engine,
      TypeUse type,
      @Nullable Codec<?> named,
      boolean optional,
      List<Class<?>> groups,
      @Nullable Class<?> view) {
    this.view = view;
    this.engine = engine;
    this.type = type;
    this.named = named;
    this.optional = optional;
    this.groups = groups;
  }

  CompiledCodec forText() {
    return link(engine.forParameters());
  }

  /**
   * With the names that the converter writes. Those of the application's own mapper are read too.
   */
  CompiledCodec forBody(@Nullable BodyReading reading) {
    return programs.computeIfAbsent(
        reading == null ? engine : reading.engine(),
        writer -> link(engine.reading(writer).viewing(view)));
  }

  /** Whether a mapper with codecs, which knows only the type, decodes the same way. */
  public boolean isThatOfType() {
    return named == null && groups.isEmpty() && engine.backs(type);
  }

  private CompiledCodec link(CodecEngine linker) {
    return linker.compileParameter(type, named, optional, groups);
  }
}
