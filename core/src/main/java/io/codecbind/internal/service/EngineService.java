package io.codecbind.internal.service;

import io.codecbind.DecodeException;
import io.codecbind.internal.compatible.StockCodec;
import io.codecbind.internal.constraints.ValidationService;
import io.codecbind.internal.diagnosis.Diagnosis;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Settings;
import io.codecbind.internal.link.SubtypeResolver;
import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.CompatibleCodec;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

/** An engine as other modules see it. */
record EngineService(Engine engine) implements CodecEngine {
  static Engine engine(CodecEngine service) {
    return ((EngineService) service).engine;
  }

  @Override
  public boolean backs(TypeUse type) {
    return settings().codecs().backs(type);
  }

  @Override
  public boolean backs(Class<?> type) {
    return settings().codecs().backs(type);
  }

  @Override
  public boolean leavesToSpring(TypeUse type) {
    return settings().codecs().leavesToSpring(type, true);
  }

  @Override
  public CompatibleCodec compatible(TypeUse type) {
    return new StockCodec(engine, type);
  }

  @Override
  public boolean backsVariantOf(TypeUse type) {
    if (BuiltInTypes.isContainer(type.raw())) {
      return type.arguments().stream().anyMatch(this::backsVariantOf);
    }
    JsonDeserialize named =
        engine.mappers().annotated(type.raw()).getAnnotation(JsonDeserialize.class);
    Class<?> built =
        named != null && named.as() != Void.class
            ? named.as()
            : mapper()
                .deserializationConfig()
                .mapAbstractType(mapper().constructType(type.raw()))
                .getRawClass();
    return Stream.concat(
            Stream.of(built), new SubtypeResolver(engine.mappers()).subtypes(type.raw()))
        .anyMatch(settings().codecs()::isMarked);
  }

  @Override
  public boolean leavesToJackson(Class<?> type) {
    return settings().codecs().bridged(type);
  }

  @Override
  public @Nullable Class<?> writtenAs(Class<?> type) {
    return settings().codecs().writtenAs(type);
  }

  @Override
  public CompiledCodec compile(TypeUse type) {
    return new ProgramService(engine.program(type));
  }

  @Override
  public CompiledCodec compile(CodecHandle codec) {
    return new ProgramService(engine.program(NodeModel.node(codec)));
  }

  @Override
  public CompiledCodec compileWithoutTypeId(TypeUse type) {
    return new ProgramService(engine.untyped(type));
  }

  @Override
  public CompiledCodec compileParameter(
      TypeUse type, @Nullable CodecHandle codec, boolean optional, List<Class<?>> groups) {
    return new ProgramService(
        engine.parameter(type, codec == null ? null : NodeModel.node(codec), optional, groups));
  }

  @Override
  public void checkWritten(TypeUse type) {
    engine.checkWritten(type);
  }

  @Override
  public CodecEngine forParameters() {
    return new EngineService(engine.styled(settings().style().ofParameters()));
  }

  @Override
  public CodecEngine viewing(@Nullable Class<?> view) {
    return new EngineService(engine.viewing(view));
  }

  @Override
  public CodecEngine reading(CodecEngine writer) {
    return new EngineService(engine.reading(engine(writer)));
  }

  @Override
  public CodecEngine following(ObjectMapper mapper) {
    return new EngineService(engine.following(mapper.serializationConfig(), () -> mapper));
  }

  @Override
  public CodecEngine forCopy(ObjectMapper original, ObjectMapper copy) {
    boolean alike = original.equals(settings().mapper()) || !(original instanceof JsonMapper);
    return new EngineService(new Engine(alike ? settings() : settings().with(copy)));
  }

  @Override
  public CodecEngine withStyle(@Nullable PropertyNamingStrategy naming, boolean omitNulls) {
    WireStyle usual = settings().style();
    return new EngineService(
        engine.styled(
            new WireStyle(
                naming == null ? usual.naming() : naming,
                omitNulls,
                usual.strict(),
                usual.constrained(),
                false,
                null,
                null)));
  }

  @Override
  public CodecEngine withValidator(Object validator) {
    return new EngineService(
        new Engine(settings().with(settings().constraints().runBy(validator))));
  }

  @Override
  public ObjectMapper mapper() {
    return engine.mapper();
  }

  @Override
  public BeanValidation validation() {
    return new ValidationService(settings().constraints(), settings().reporter());
  }

  @Override
  public int maxErrors() {
    return settings().limits().maxErrors();
  }

  @Override
  public long maxBodySize() {
    return settings().limits().maxBodySize();
  }

  @Override
  public Findings diagnose(String json, TypeUse type, @Nullable Class<?> view) {
    return Diagnosis.of(json, engine.mappers().javaType(type), view, engine);
  }

  @Override
  public Fault toWirePath(Fault fault, TypeUse root) {
    return JacksonPaths.relocate(fault, engine.mappers().javaType(root), engine.mapper());
  }

  @Override
  public boolean isSecret(List<Object> path, TypeUse root) {
    return JacksonPaths.of(path, engine.mappers().javaType(root), engine.mapper()).secret();
  }

  @Override
  public boolean isSecret(Fault fault) {
    return FaultReporter.DEFAULT.withholds(fault);
  }

  @Override
  public FaultReport report(Fault fault) {
    return settings().reporter().report(fault);
  }

  @Override
  public boolean withholds(Fault fault) {
    return settings().reporter().withholds(fault);
  }

  @Override
  public DecodeException exception(Faults faults, boolean blamesCaller) {
    return settings().exception(faults, blamesCaller);
  }

  @Override
  public DecodeException reworded(DecodeException failure, boolean again) {
    return settings().api().reworded(failure, settings().reporter(), again);
  }

  private Settings settings() {
    return engine.settings();
  }
}
