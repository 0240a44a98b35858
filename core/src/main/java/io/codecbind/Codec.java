package io.codecbind;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.compatible.StockCodec;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.link.GraphChecker;
import io.codecbind.internal.model.AsyncCheck;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodePrinter;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.Exemplified;
import io.codecbind.internal.model.Wrapper.Named;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Worded;
import io.codecbind.internal.service.CodecSlot;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of how a type is decoded, validated, encoded and documented. Start from
 * {@link Codecs}; each combinator returns a new codec.
 *
 * <p>A codec uses default settings unless a {@link Codecbind} handed it out. It is compiled on
 * first use, which throws a {@link DeclarationException} for a mistake, so keep codecs in
 * constants.
 */
public sealed class Codec<T extends @Nullable Object> extends CodecHandle permits Chained {
  final Node node;
  final @Nullable Engine engine;
  private final CodecSlot slot;

  Codec(Node node, @Nullable Engine engine) {
    this(new CodecSlot(node, engine, ApiObjects.CORE), node, engine);
  }

  private Codec(CodecSlot slot, Node node, @Nullable Engine engine) {
    super(slot);
    this.slot = slot;
    this.node = node;
    this.engine = engine;
  }

  /** Decodes JSON text. Invalid input gives violations, never an exception. */
  public final Result<T> decode(String json) {
    StockCodec stock = slot.stock();
    return result(stock != null ? stock.read(json, List.of()) : immediate().json().read(json));
  }

  /** Decodes JSON in UTF-8, UTF-16 or UTF-32. */
  public final Result<T> decode(byte[] json) {
    StockCodec stock = slot.stock();
    return result(
        stock != null ? stock.read(json, List.of()) : immediate().json().read(json, null));
  }

  /** Decodes a stream of JSON, up to the limit on a body's size. The stream is left open. */
  public final Result<T> decode(InputStream json) {
    try {
      StockCodec stock = slot.stock();
      return result(stock != null ? stock.read(json) : immediate().json().read(json, -1, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes JSON that is already parsed: a {@code JsonNode}, or maps, lists and scalars. */
  public final Result<T> decodeValue(@Nullable Object json) {
    StockCodec stock = slot.stock();
    return stock != null
        ? decode(stock.mapper().writer().withoutRootName().writeValueAsString(json))
        : result(immediate().readValue(json));
  }

  /** Decodes JSON text, or throws a {@link DecodeException}. */
  public final T decodeOrThrow(String json) {
    return decode(json).value();
  }

  /** Decodes JSON bytes, or throws a {@link DecodeException}. */
  public final T decodeOrThrow(byte[] json) {
    return decode(json).value();
  }

  /** Decodes a stream of JSON, or throws a {@link DecodeException}. */
  public final T decodeOrThrow(InputStream json) {
    return decode(json).value();
  }

  /**
   * Decodes JSON text, and waits for the rules of {@link #refineAsync} without blocking. Invalid
   * input gives violations. The future fails only if such a rule fails or takes too long.
   */
  public final CompletableFuture<Result<T>> decodeAsync(String json) {
    return awaited(() -> decode(json), program -> program.json().read(json));
  }

  /** Like {@link #decodeAsync(String)}, for JSON in UTF-8, UTF-16 or UTF-32. */
  public final CompletableFuture<Result<T>> decodeAsync(byte[] json) {
    byte[] copy = json.clone();
    return awaited(() -> decode(copy), program -> program.json().read(copy, null));
  }

  /**
   * Writes a value as JSON, without validating it.
   *
   * @throws IllegalArgumentException naming the place of a NaN, an infinity or a cycle
   */
  public final String encode(T value) {
    StockCodec stock = slot.stock();
    return stock != null ? stock.encode(value) : program().encode(value);
  }

  /** Checks a value that was built in Java against every rule. No transform is applied to it. */
  public final Result<T> validate(T value) {
    StockCodec stock = slot.stock();
    return result(
        stock != null && value != null
            ? stock.verify(value, List.of())
            : immediate().verify(value));
  }

  /** May be left out, but not null. */
  public final Codec<Optional<T>> optional() {
    return new Codec<>(new Optionally(node), engine);
  }

  /** May be null, but not left out. */
  public final Codec<@Nullable T> nullable() {
    return new Codec<>(new NullOr(node), engine);
  }

  /** May be left out or null. */
  public final Codec<Optional<T>> nullish() {
    return new Codec<>(new Optionally(new NullOr(node)), engine);
  }

  /** Takes this value when left out. All decodings share it, so it should be immutable. */
  public Codec<T> withDefault(T value) {
    return wrap(inner -> new Defaulted(inner, DefaultSupplier.of(value)));
  }

  /** Normalises a decoded value. */
  public Codec<T> transform(UnaryOperator<T> normalise) {
    return wrap(inner -> new Normalised(inner, Mapping.of(normalise)));
  }

  /**
   * Changes the type, both ways. An {@code IllegalArgumentException} or a {@code DateTimeException}
   * from {@code to} is INVALID_VALUE.
   */
  public final <U> Codec<U> transform(
      Function<? super T, ? extends U> to, Function<? super U, ? extends T> from) {
    return new Codec<>(new Converted(node, Mapping.of(to), Mapping.of(from)), engine);
  }

  /** Changes the type for decoding only; the new codec cannot encode. */
  public final <U> Codec<U> map(Function<? super T, ? extends U> to) {
    return new Codec<>(new Converted(node, Mapping.of(to), null), engine);
  }

  /** Feeds the decoded value to another codec, as if it had been sent. */
  public final <U> Codec<U> pipe(Codec<U> next) {
    return new Codec<>(GraphChecker.fitting(new Piped(node, next.node)), engine);
  }

  /** Refuses, as INVALID_VALUE, a value that has passed all earlier checks but fails this one. */
  public Codec<T> refine(Predicate<? super T> test, String message) {
    Rule rule = Rule.of(Code.INVALID_VALUE.name(), test).worded(FaultMessage.template(message));
    return wrap(inner -> new Checked(inner, List.of(rule)));
  }

  /**
   * Like {@link #refine}, for a test that has to wait, as for a database. It is asked only about a
   * value that is otherwise valid. Handlers' parameters, patches and {@link #decodeAsync(String)}
   * wait for it; the other ways to decode throw a {@link DeclarationException}.
   */
  public Codec<T> refineAsync(
      Function<? super T, ? extends CompletionStage<Boolean>> test, String message) {
    return refine(new AsyncCheck(value -> test.apply(Casts.<T>unchecked(value))), message);
  }

  /** Checks a value once all of it is valid. See {@link Violation#at}. */
  public Codec<T> crossValidate(Function<? super T, List<Violation>> check) {
    return wrap(
        inner ->
            new CrossChecked(
                inner,
                (value, budget) ->
                    check.apply(Casts.<T>unchecked(value)).stream()
                        .map(Violation::fault)
                        .toList()));
  }

  /**
   * Replaces the wording of this value's own faults. Those of its fields or elements keep theirs.
   */
  public Codec<T> withMessage(Messages messages) {
    return wrap(inner -> new Worded(inner, messages::reword));
  }

  /** Describes the value in the schema. */
  public Codec<T> description(String text) {
    return keyword("description", text);
  }

  /** Adds an example to the schema. */
  public Codec<T> example(T value) {
    return wrap(inner -> new Exemplified(inner, requireNonNull(value)));
  }

  /** Names the schema, in the document's components and as {@link Violation#expected()}. */
  public Codec<T> named(String name) {
    return wrap(inner -> new Named(inner, name));
  }

  /** Marks the schema as deprecated. */
  public Codec<T> deprecated() {
    return keyword("deprecated", true);
  }

  /** Adds a JSON value to the schema, under the key with {@code x-} in front. */
  public Codec<T> meta(String key, Object value) {
    return keyword(key.startsWith("x-") ? key : "x-" + key, value);
  }

  /**
   * Replaces the schema with a JSON Schema 2020-12 object. What the codec accepts does not change.
   */
  public Codec<T> schema(String json) {
    Result<Map<String, Object>> keywords = Codecs.map(Codecs.any()).decode(json);
    if (!keywords.isValid()) {
      throw new InvalidDeclarationException(
          "a schema must be a JSON object: " + keywords.violations().get(0).message());
    }
    return wrap(inner -> new Documented(inner, keywords.value(), true));
  }

  /** The chain of calls that makes this codec. */
  @Override
  public final String toString() {
    return NodePrinter.of(node);
  }

  /** The same kind of codec, around a changed description. */
  Codec<T> wrap(UnaryOperator<Node> change) {
    return new Codec<>(change.apply(node), engine);
  }

  final Program program() {
    return slot.program();
  }

  /** The program, for a caller who cannot wait. */
  private Program immediate() {
    Program program = program();
    if (!program.asyncRules().isEmpty() && !PendingChecks.areSkipped()) {
      throw PendingChecks.cannotWait();
    }
    return program;
  }

  private CompletableFuture<Result<T>> awaited(
      Supplier<Result<T>> atOnce, Function<Program, Outcome> read) {
    Program program = program();
    return program.asyncRules().isEmpty()
        ? CompletableFuture.completedFuture(atOnce).thenApply(Supplier::get)
        : program.asyncRules().decode(() -> read.apply(program), null).thenApply(this::result);
  }

  private Codec<T> keyword(String name, Object value) {
    return wrap(inner -> new Documented(inner, Map.of(name, value), false));
  }

  private Result<T> result(Outcome outcome) {
    StockCodec stock = slot.stock();
    return new Result<>(
        outcome, (stock != null ? stock.engine() : program().engine()).settings().reporter());
  }
}
