package io.codecbind.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.AsyncRules;
import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.link.DefaultEvaluator;
import io.codecbind.internal.link.Linker;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.patch.Patcher;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.read.json.JsonReaders;
import io.codecbind.internal.read.json.OtherFormats;
import io.codecbind.internal.read.text.ParameterReader;
import io.codecbind.internal.schema.SchemaSupport;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TextOptions;
import io.codecbind.internal.write.UnwritableValueException;
import io.codecbind.internal.write.Writer;
import io.codecbind.internal.write.Writers;
import java.io.ByteArrayOutputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.MapperFeature;

/** One linked description, and what each interpreter has compiled of it so far. */
public final class Program implements SchemaSupport {
  /** What a program is known to be for. */
  enum Use {
    ANY,
    REQUEST,
    RESPONSE
  }

  private static final Node ANY_JSON = new AnyJson(false);

  private final Engine engine;
  private final String name;
  private final Limits limits;
  private final Use use;
  private final JsonReaders readers;
  private final IdentityHashMap<Node, Reader<Object>> valueReaders = new IdentityHashMap<>();
  private final IdentityHashMap<Node, JsonDocuments> parts = new IdentityHashMap<>();
  private final Node node;
  private final boolean lasting;
  private volatile @Nullable Program successor;
  private final Function<Linker, Node> link;
  private final Map<Class<?>, Program> views = new ConcurrentHashMap<>();
  private final Once<JsonDocuments> json;
  private final Once<ParameterReader> parameters;
  private final Once<AsyncRules> asyncRules;
  private final Once<Writer> writer;

  Program(Engine engine, String name, Use use, Function<Linker, Node> link) {
    this.use = use;
    this.link = link;
    Settings settings = engine.settings();
    this.engine = engine;
    this.name = name;
    this.limits = settings.limits();
    this.readers =
        new JsonReaders(
            limits,
            engine.mapper().isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES),
            value -> engine.literal().tokens(engine.literal(), value),
            target -> patcher(target)::read);
    this.json = new Once<>(() -> InvalidDeclarationException.inType(name, () -> documents(node())));
    this.parameters = new Once<>(() -> new ParameterReader(node(), limits, this::valueReader));
    this.asyncRules = new Once<>(() -> new AsyncRules(node(), limits.async()));
    this.writer =
        new Once<>(
            () ->
                InvalidDeclarationException.inType(
                    name, () -> new Writers(engine.any()).compile(node())));
    DefaultEvaluator evaluator = new DefaultValues(settings, this::documents);
    Linker linker =
        new Linker(
            settings.style(),
            settings.codecs(),
            settings.constraints(),
            engine.mappers(),
            evaluator,
            engine.linked);
    this.node = InvalidDeclarationException.inType(name, () -> linked(linker));
    this.lasting = linker.isFinal();
  }

  /**
   * Whether it may be kept. It may not if it was linked by a static initialiser, before that had
   * set its {@code CODEC}.
   */
  public boolean isLasting() {
    return lasting;
  }

  /** Compiling finds mistakes of its own, which are reported together with those of linking. */
  private Node linked(Linker linker) {
    DeclarationErrors mistakes = new DeclarationErrors();
    Node linked = mistakes.attempt(() -> link.apply(linker));
    Node rest = linked == null ? linker.remainder() : null;
    if (rest != null && use == Use.RESPONSE) {
      mistakes.check(() -> new Writers(engine.any()).compile(rest));
    } else if (rest != null && use == Use.REQUEST) {
      mistakes.check(
          () -> {
            Object unused =
                engine.settings().style().parameters()
                    ? new ParameterReader(rest, limits, this::valueReader)
                    : documents(rest);
          });
    }
    mistakes.throwIfAny();
    return requireNonNull(linked);
  }

  /** The same description, linked anew. The first lasting one is kept. */
  public Program relinked() {
    Program again = successor;
    if (again == null) {
      again = new Program(engine, name, use, link);
      successor = again.lasting ? again : null;
    }
    return again;
  }

  public Engine engine() {
    return engine;
  }

  @Override
  public Node node() {
    return node;
  }

  /** This program, or the same description under a {@code @JsonView}. */
  public Program viewing(@Nullable Class<?> view) {
    Program program = view == null ? this : views.get(view);
    if (program == null) {
      program = new Program(engine.viewing(view), name, use, link);
      if (program.lasting) {
        views.putIfAbsent(view, program);
      }
    }
    return program;
  }

  public JsonDocuments json() {
    return json.get();
  }

  /** What {@link #json()} is for the whole description, for a part of it. */
  public synchronized JsonDocuments json(Node part) {
    return parts.computeIfAbsent(part, this::documents);
  }

  public AsyncRules asyncRules() {
    return asyncRules.get();
  }

  public ParameterReader parameters() {
    return parameters.get();
  }

  /** Throws an {@link InvalidDeclarationException} if a part of the description only decodes. */
  public Writer writer() {
    return writer.get();
  }

  public Outcome readValue(@Nullable Object value) {
    return readValue(json(), value);
  }

  /**
   * What {@link #readValue} is for the whole description, for a part of it. It skips the rules that
   * wait.
   */
  public Function<@Nullable Object, Outcome> reading(Node part) {
    JsonDocuments documents = documents(part);
    return value -> PendingChecks.skipping(() -> readValue(documents, value));
  }

  private Outcome readValue(JsonDocuments documents, @Nullable Object value) {
    JsonParser tokens;
    try {
      tokens = engine.literal().tokens(engine.literal(), value);
    } catch (UnwritableValueException e) {
      return Outcome.of(
          e.fault().is(Code.TOO_DEEP)
              ? DecodeAbortedException.tooDeep(limits.maxDepth()).fault()
              : e.fault());
    }
    return documents.read(tokens);
  }

  /** Reads the value that a parser of the mapper's format, which is not JSON, stands on. */
  public Outcome readOtherFormat(JsonParser parser) {
    return readValue(new OtherFormats(engine.mappers().isXml()).read(parser, node));
  }

  /** Reads one text, as a parameter's value is read. */
  public Outcome readText(String text) {
    return readText(List.of(text));
  }

  /** Reads some texts, as the values of a repeated parameter are read. */
  public Outcome readText(List<String> texts) {
    Outcome outcome =
        parameters().read("_", Map.of("_", texts), new TextOptions(true, false, false, null), null);
    outcome.faults().all().forEach(fault -> fault.at(fault.segments().stream().skip(1).toList()));
    return outcome;
  }

  /** This program, with what it gives when the value is omitted. */
  public Program withDefault(DefaultSupplier fallback) {
    return new Program(engine, name, use, linker -> new Defaulted(node, fallback));
  }

  /**
   * The value of a default that is written as a parameter's value would be. Throws a {@link
   * InvalidDeclarationException} if it has none.
   */
  public @Nullable Object defaultValue(String text) {
    return InvalidDeclarationException.inType(
        name,
        () ->
            DefaultValues.valueOf(
                PendingChecks.skipping(() -> readText(text)), "default \"" + text + "\""));
  }

  public String encode(@Nullable Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // Responses use this kind of generator too, which keeps the writers' call sites monomorphic.
    Writer compiled = writer();
    engine.mappers().write(bytes, null, (out, context) -> compiled.writeNullable(value, out, 0));
    return bytes.toString(UTF_8);
  }

  @Override
  public @Nullable Object wireForm(Node part, @Nullable Object value) {
    try {
      return written(part, value);
    } catch (InvalidDeclarationException oneWay) {
      return null;
    }
  }

  @Override
  public @Nullable Class<?> view() {
    return engine.settings().style().view();
  }

  @Override
  public String message(Fault fault) {
    return engine.settings().reporter().report(fault).message();
  }

  public Outcome verify(@Nullable Object value) {
    return verify(value, field -> true);
  }

  /** Looks inside only those of an object's own fields that pass a test. */
  public Outcome verify(@Nullable Object value, Predicate<Field> entered) {
    Faults faults = Verifier.verify(node, value, limits, entered);
    return new Outcome(faults.size() == 0 ? value : new FailedValue(-1, value), faults);
  }

  public Patcher patcher() {
    return patcher(node);
  }

  private Patcher patcher(Node target) {
    return new Patcher(
        target,
        this::valueReader,
        this::written,
        text -> json(ANY_JSON).read(text),
        asyncRules::get,
        limits,
        engine.settings()::exception,
        use == Use.REQUEST);
  }

  private @Nullable Object written(Node part, @Nullable Object value) {
    return engine.literal().plain(new Writers(engine.literal()).compile(part), value);
  }

  private synchronized JsonDocuments documents(Node part) {
    return new JsonDocuments(part, readers.compile(part), FaultDecorator.of(part), limits);
  }

  private synchronized Reader<Object> valueReader(Node part) {
    return valueReaders.computeIfAbsent(part, readers::fromValue);
  }

  /** A value that is made on first use. Racing threads may each make it, and one is kept. */
  private static final class Once<T> {
    private final Supplier<T> make;
    private volatile @Nullable T value;

    Once(Supplier<T> make) {
      this.make = make;
    }

    T get() {
      T made = value;
      if (made == null) {
        made = make.get();
        value = made;
      }
      return made;
    }
  }
}
