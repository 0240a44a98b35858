package io.codecbind.internal.service;

import io.codecbind.internal.check.WirePaths;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.generate.JsonSampler;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.schema.SchemaSupport;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.Sampler;
import io.codecbind.internal.spi.TextBinder;
import io.codecbind.internal.spi.TextOptions;
import io.codecbind.internal.spi.ValueModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.util.TokenBuffer;

/** A program as other modules see it. */
record ProgramService(Program program) implements CompiledCodec, SchemaSupport.Holder {
  static Program program(CompiledCodec service) {
    return ((ProgramService) service).program;
  }

  @Override
  public CodecEngine engine() {
    return new EngineService(program.engine());
  }

  @Override
  public ValueModel model() {
    return new NodeModel(program.node());
  }

  @Override
  public boolean waits() {
    return !program.asyncRules().isEmpty();
  }

  @Override
  public CompiledCodec viewing(@Nullable Class<?> view) {
    return new ProgramService(program.viewing(view));
  }

  @Override
  public CompiledCodec withDefault(DefaultSupplier fallback) {
    return new ProgramService(program.withDefault(fallback));
  }

  @Override
  public void checkReadable(boolean json) {
    Object unused = json ? program.json() : program.parameters();
  }

  @Override
  public Outcome read(String json) {
    return waited(() -> program.json().read(json));
  }

  @Override
  public Outcome read(InputStream json, long length, @Nullable Charset charset) throws IOException {
    return read(program.json(), json, length, charset);
  }

  @Override
  public Outcome read(JsonParser parser) {
    return read(parser, program.json()::read);
  }

  @Override
  public Outcome readOtherFormat(JsonParser parser) {
    return read(parser, program::readOtherFormat);
  }

  @Override
  public Outcome readElement(InputStream json, long length, @Nullable Charset charset)
      throws IOException {
    return read(
        program.json(((Sequence) NodeTraits.core(program.node())).element()),
        json,
        length,
        charset);
  }

  @Override
  public Outcome readValue(@Nullable Object json) {
    return waited(() -> program.readValue(json));
  }

  @Override
  public Outcome readMissing() {
    return waited(program.json()::missing);
  }

  @Override
  public Outcome readText(List<String> texts) {
    return waited(() -> program.readText(texts));
  }

  @Override
  public Outcome readParameters(
      @Nullable String name,
      Map<String, List<String>> parameters,
      TextOptions options,
      @Nullable TextBinder binder) {
    return waited(
        () ->
            name == null
                ? program.parameters().readAll(parameters, options, binder)
                : program.parameters().read(name, parameters, options, binder));
  }

  @Override
  public List<TextBinder> destinations(String sent, @Nullable String name, TextBinder binder) {
    return program.parameters().destinations(sent, name, binder);
  }

  @Override
  public @Nullable Object defaultValue(String text) {
    return program.defaultValue(text);
  }

  @Override
  public Outcome verify(@Nullable Object value, Predicate<FieldModel> entered) {
    return waited(() -> program.verify(value, entered::test));
  }

  @Override
  public Fault toWirePath(Fault fault) {
    return WirePaths.relocate(fault, program.node());
  }

  @Override
  public String encode(@Nullable Object value) {
    return program.encode(value);
  }

  @Override
  public @Nullable Object wireForm(@Nullable Object value) {
    return program.wireForm(program.node(), value);
  }

  @Override
  public Sampler sampler(
      Map<Class<?>, Function<Random, ?>> byType,
      Map<String, Function<Random, ?>> byField,
      Sampler.Patterns patterns) {
    return new JsonSampler(
        program.node(),
        new JsonSampler.Interpreters(program::reading, program::wireForm),
        byType,
        byField,
        patterns);
  }

  /** The input is kept, as it is read again if a rule that waits refuses a part of it. */
  private Outcome read(
      JsonDocuments documents, InputStream json, long length, @Nullable Charset charset)
      throws IOException {
    long limit = documents.limits().maxBodySize();
    if (!waits() || length > limit) {
      return documents.read(json, length, charset);
    }
    byte[] bytes = json.readNBytes((int) Math.min(limit + 1, Integer.MAX_VALUE - 8));
    return bytes.length > limit
        ? Outcome.tooLarge(limit)
        : waited(() -> documents.read(bytes, charset));
  }

  private Outcome read(JsonParser parser, Function<JsonParser, Outcome> reading) {
    if (!waits()) {
      return reading.apply(parser);
    }
    TokenBuffer tokens = TokenBuffer.forBuffering(parser, ObjectReadContext.empty());
    tokens.copyCurrentStructure(parser);
    return waited(() -> reading.apply(tokens.asParserOnFirstToken(ObjectReadContext.empty())));
  }

  private Outcome waited(Supplier<Outcome> reading) {
    if (!waits() || PendingChecks.current() != null) {
      return reading.get();
    }
    Waiting waiting = Waiting.CURRENT.get();
    if (waiting == null) {
      throw PendingChecks.cannotWait();
    }
    return waiting.await(program.asyncRules(), reading);
  }
}
