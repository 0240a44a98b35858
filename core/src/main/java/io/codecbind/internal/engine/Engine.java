package io.codecbind.internal.engine;

import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Derived;
import io.codecbind.internal.model.Node.RecordSpec;
import io.codecbind.internal.model.Node.Ref;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.patch.MergePatch;
import io.codecbind.internal.patch.Patcher;
import io.codecbind.internal.reflect.Builtins;
import io.codecbind.internal.write.AnyWriter;
import io.codecbind.internal.write.Writer;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.json.JsonMapper;

/** Makes programs of descriptions under one set of settings, and keeps those of Java types. */
public final class Engine {
  final Map<List<@Nullable Object>, Ref> linked = new ConcurrentHashMap<>();
  private final Settings settings;
  private final Map<TypeUse, Program> programs = new ConcurrentHashMap<>();
  private final Map<Class<?>, Optional<Writer>> writers = new ConcurrentHashMap<>();
  private final Map<WireStyle, Engine> restyled = new ConcurrentHashMap<>();
  private final Map<Engine, Engine> readers = new ConcurrentHashMap<>();
  private final AnyWriter any = new AnyWriter(this::writerOf, this::mapper);

  public Engine(Settings settings) {
    this.settings = settings;
  }

  public Settings settings() {
    return settings;
  }

  public Program program(Node node) {
    if (node instanceof Derived derived) {
      return program(derived.type());
    }
    return new Program(
        this,
        Traits.core(node) instanceof RecordSpec spec ? spec.type().getSimpleName() : "",
        false,
        linker -> linker.root(node, List.of()));
  }

  public Program program(TypeUse type) {
    // Not computeIfAbsent: linking runs class initialisers, which may come back here.
    Program program = programs.get(type);
    if (program == null) {
      program =
          new Program(
              this, type.toString(), false, linker -> linker.root(new Derived(type), List.of()));
      programs.putIfAbsent(type, program);
    }
    return program;
  }

  /** The program of a handler's parameter, with the annotations on it. */
  public Program parameter(
      TypeUse type, @Nullable Node codec, boolean optional, List<Class<?>> groups) {
    return new Program(
        this, type.toString(), true, linker -> linker.parameter(type, codec, optional, groups));
  }

  /** This engine, or a sibling that follows a mapper's different naming. */
  public Engine following(MapperConfig<?> config) {
    return styled(settings.style().following(config, true));
  }

  /** This engine, or a sibling with another style. */
  public Engine styled(WireStyle style) {
    return style.equals(settings.style())
        ? this
        : restyled.computeIfAbsent(style, other -> new Engine(settings.with(other)));
  }

  /**
   * This engine, or a sibling that reads what another one writes, as well as the names that this
   * one gives.
   */
  public Engine reading(Engine writer) {
    Settings theirs = writer.settings;
    Settings both =
        new Settings(
            theirs.style().alsoReading(settings.style()),
            settings.limits(),
            settings.reporter(),
            settings.backing(),
            settings.constraints(),
            theirs.mapper());
    return both.equals(settings)
        ? this
        : readers.computeIfAbsent(writer, absent -> new Engine(both));
  }

  AnyWriter any() {
    return any;
  }

  public ObjectMapper mapper() {
    ObjectMapper mapper = settings.mapper();
    return mapper != null ? mapper : JsonMapper.shared();
  }

  private Patcher patcher(Node description) {
    Program program = program(description);
    return program.patcher(program.node());
  }

  private @Nullable Writer writerOf(Class<?> type) {
    if (type == MergePatch.class) {
      return (patch, out, depth) ->
          any.write(((MergePatch<?>) patch).json(this::patcher), out, depth);
    }
    Optional<Writer> writer = writers.get(type);
    if (writer == null) {
      Class<?> described = settings.backing().writtenAs(type);
      Class<?> own =
          Enum.class.isAssignableFrom(type) && !type.isEnum()
              ? type.getSuperclass()
              : ZoneId.class.isAssignableFrom(type) ? ZoneId.class : type;
      if (described == null
          && own != Object.class
          && (own.isRecord() || own.isEnum() || Builtins.covers(own))) {
        described = own;
      }
      writer = Optional.ofNullable(described).map(found -> program(TypeUse.of(found)).writer());
      writers.put(type, writer);
    }
    return writer.orElse(null);
  }
}
