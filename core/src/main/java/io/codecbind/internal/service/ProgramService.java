package io.codecbind.internal.service;

import io.codecbind.internal.check.WirePaths;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.generate.JsonSampler;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.model.NodeTraits;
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
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** A program as other modules see it. */
record ProgramService(Program program) implements CompiledCodec {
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
    return program.json().read(json);
  }

  @Override
  public Outcome read(InputStream json, long length, @Nullable Charset charset) throws IOException {
    return program.json().read(json, length, charset);
  }

  @Override
  public Outcome read(JsonParser parser) {
    return program.json().read(parser);
  }

  @Override
  public Outcome readOtherFormat(JsonParser parser) {
    return program.readOtherFormat(parser);
  }

  @Override
  public Outcome readElement(InputStream json, long length, @Nullable Charset charset)
      throws IOException {
    return program
        .json(((Sequence) NodeTraits.core(program.node())).element())
        .read(json, length, charset);
  }

  @Override
  public Outcome readValue(@Nullable Object json) {
    return program.readValue(json);
  }

  @Override
  public Outcome readMissing() {
    return program.json().missing();
  }

  @Override
  public Outcome readText(String text) {
    return program.readText(text);
  }

  @Override
  public Outcome readText(List<String> texts) {
    return program.readText(texts);
  }

  @Override
  public Outcome readParameters(
      @Nullable String name,
      Map<String, List<String>> parameters,
      TextOptions options,
      @Nullable TextBinder binder) {
    return name == null
        ? program.parameters().readAll(parameters, options, binder)
        : program.parameters().read(name, parameters, options, binder);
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
  public Outcome verify(@Nullable Object value) {
    return program.verify(value);
  }

  @Override
  public Outcome verify(@Nullable Object value, Predicate<FieldModel> entered) {
    return program.verify(value, entered::test);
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
}
