package io.codecbind.internal.engine;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.patch.PatchDocument;
import io.codecbind.internal.patch.Patcher;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.write.AnyWriter;
import io.codecbind.internal.write.Writer;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.json.JsonMapper;

/** Makes programs of descriptions under one set of settings, and keeps those of Java types. */
public final class Engine {
  final Map<List<@Nullable Object>, Ref> linked = new ConcurrentHashMap<>();
  private final Settings settings;
  private final Map<TypeUse, Program> programs = new ConcurrentHashMap<>();
  private final Map<TypeUse, Program> untyped = new ConcurrentHashMap<>();
  private final Map<Class<?>, Optional<Writer>> writers = new ConcurrentHashMap<>();
  private final Map<WireStyle, Engine> restyled = new ConcurrentHashMap<>();
  private final Map<Engine, Engine> readers = new ConcurrentHashMap<>();
  private final MapperView mappers;
  private final AnyWriter any;
  private final AnyWriter literal;

  public Engine(Settings settings) {
    this(settings, null);
  }

  private Engine(Settings settings, @Nullable MapperView shared) {
    this.settings = settings;
    this.mappers =
        shared != null ? shared : new MapperView(mapper(), () -> settings.api().module(() -> this));
    JacksonBridge jackson = mappers.bridge(TypeUse.ANY, settings.style().view(), null);
    this.any =
        new AnyWriter(
            this::writerOf,
            jackson,
            type ->
                !DtoDescriptor.isOurs(type)
                    && !settings.codecs().backs(type)
                    && mappers.hasOwnForm(type));
    this.literal =
        new AnyWriter(type -> isScalar(type) ? null : writerOf(type), jackson, type -> false);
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
        NodeTraits.core(node) instanceof RecordSpec spec ? spec.type().getSimpleName() : "",
        Program.Use.ANY,
        linker -> linker.root(node, List.of()));
  }

  public Program program(TypeUse type) {
    return program(type, Program.Use.ANY);
  }

  /** Compiles the writer of a type, so as to throw all its mistakes. */
  public void checkWritten(TypeUse type) {
    Writer unused = program(type, Program.Use.RESPONSE).writer();
  }

  private Program program(TypeUse type, Program.Use use) {
    // Not computeIfAbsent: linking runs class initialisers, which may come back here.
    Program program = programs.get(type);
    if (program == null) {
      program =
          new Program(
              this, type.toString(), use, linker -> linker.root(new Derived(type), List.of()));
      if (program.isLasting()) {
        programs.putIfAbsent(type, program);
      }
    }
    return program;
  }

  /** The program of a type, without those type ids that a mapper reads and writes around it. */
  public Program untyped(TypeUse type) {
    Program program = untyped.get(type);
    if (program == null) {
      program = new Program(this, type.toString(), Program.Use.ANY, linker -> linker.untyped(type));
      if (program.isLasting()) {
        untyped.putIfAbsent(type, program);
      }
    }
    return program;
  }

  /** The program of a handler's parameter, with the annotations on it. */
  public Program parameter(
      TypeUse type, @Nullable Node codec, boolean optional, List<Class<?>> groups) {
    return new Program(
        this,
        type.toString(),
        Program.Use.REQUEST,
        linker -> linker.parameter(type, codec, optional, groups));
  }

  /** The program of a scalar type in a declared format. */
  public Program formatted(Class<?> type, JsonFormat format) {
    return new Program(
        this, type.getSimpleName(), Program.Use.ANY, linker -> linker.formatted(type, format));
  }

  /**
   * This engine, or another for a mapper that is not its own. Takes that mapper's configuration,
   * and a way to get it.
   */
  public Engine following(MapperConfig<?> config, Supplier<ObjectMapper> other) {
    WireStyle style = settings.style().following(config, true);
    // Each mapper has a resolver of its own, which all its readers and writers share.
    return config
            .getSubtypeResolver()
            .equals(mappers.mapper().serializationConfig().getSubtypeResolver())
        ? styled(style)
        : new Engine(settings.with(style, other.get()));
  }

  /** This engine, or a sibling for a {@code @JsonView}. */
  public Engine viewing(@Nullable Class<?> view) {
    return Objects.equals(view, settings.style().view())
        ? this
        : styled(settings.style().viewing(view));
  }

  /** This engine, or a sibling with another style. */
  public Engine styled(WireStyle style) {
    return style.equals(settings.style())
        ? this
        : restyled.computeIfAbsent(style, other -> new Engine(settings.with(other), mappers));
  }

  /**
   * This engine, or a sibling that reads what another one writes, as well as the names that this
   * one gives.
   */
  public Engine reading(Engine writer) {
    Settings theirs = writer.settings;
    Settings both = settings.with(theirs.style().alsoReading(settings.style()), theirs.mapper());
    return both.equals(settings)
        ? this
        : readers.computeIfAbsent(writer, absent -> new Engine(both, writer.mappers));
  }

  AnyWriter any() {
    return any;
  }

  /**
   * Like {@link #any}, but past the mapper's serializers of scalars, for values that are to be
   * read.
   */
  AnyWriter literal() {
    return literal;
  }

  public MapperView mappers() {
    return mappers;
  }

  public ObjectMapper mapper() {
    ObjectMapper mapper = settings.mapper();
    return mapper != null ? mapper : JsonMapper.shared();
  }

  private Patcher patcher(Node description) {
    return program(description).patcher();
  }

  private static boolean isScalar(Class<?> type) {
    return type == String.class || type == Boolean.class || Number.class.isAssignableFrom(type);
  }

  private @Nullable Writer writerOf(Class<?> type) {
    if (PatchDocument.Holder.class.isAssignableFrom(type)) {
      return (patch, out, depth) ->
          any.write(((PatchDocument.Holder) patch).document().json(this::patcher), out, depth);
    }
    Optional<Writer> writer = writers.get(type);
    if (writer == null && isScalar(type)) {
      JacksonBridge bridge = mappers.bridge(TypeUse.of(type), null, null);
      writer =
          mappers.leaf(type).changesWriting()
              ? Optional.of((value, out, depth) -> bridge.write(value, out))
              : Optional.empty();
      writers.put(type, writer);
    } else if (writer == null) {
      Class<?> described = settings.codecs().writtenAs(type);
      Class<?> own =
          Enum.class.isAssignableFrom(type) && !type.isEnum()
              ? type.getSuperclass()
              : ZoneId.class.isAssignableFrom(type) ? ZoneId.class : type;
      if (described == null
          && own != Object.class
          && (own.isRecord() || own.isEnum() || BuiltInTypes.covers(own))) {
        described = own;
      }
      Optional<Program> program =
          Optional.ofNullable(described).map(found -> program(TypeUse.of(found)));
      writer = program.map(Program::writer);
      if (program.map(Program::isLasting).orElse(true)) {
        writers.put(type, writer);
      }
    }
    return writer.orElse(null);
  }
}
