package io.codecbind.spring.internal.binding;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A parameter's codec, which is linked for each converter's naming as that is met. */
public final class ParameterCodec {
  private final Engine engine;
  private final TypeUse type;
  private final @Nullable Node named;
  private final boolean optional;
  private final List<Class<?>> groups;
  private final @Nullable Class<?> view;
  private final Map<Engine, Program> programs = new ConcurrentHashMap<>();

  ParameterCodec(
      Engine engine,
      TypeUse type,
      @Nullable Node named,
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

  Program forText() {
    return link(engine.styled(engine.settings().style().ofParameters()));
  }

  /**
   * With the names that the converter writes. Those of the application's own mapper are read too.
   */
  Program forBody(@Nullable BodyReading reading) {
    return programs.computeIfAbsent(
        reading == null ? engine : reading.engine(),
        writer -> link(engine.reading(writer).viewing(view)));
  }

  /** Whether a mapper with codecs, which knows only the type, decodes the same way. */
  public boolean isThatOfType() {
    return named == null && groups.isEmpty() && engine.settings().backing().backs(type);
  }

  private Program link(Engine linker) {
    return linker.parameter(type, named, optional, groups);
  }
}
