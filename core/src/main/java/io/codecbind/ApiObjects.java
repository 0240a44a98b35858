package io.codecbind;

import io.codecbind.internal.engine.ApiFactory;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.service.CoreService;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/**
 * Makes this package's objects for the layers below, which know them only through {@link
 * ApiFactory}.
 */
final class ApiObjects implements ApiFactory {
  static final CoreService CORE = new CoreService(new ApiObjects());

  private ApiObjects() {}

  @Override
  public CodecHandle codec(Node description) {
    return new Codec<>(description, null);
  }

  @Override
  public List<Function<Class<?>, @Nullable CodecHandle>> serviceProviders() {
    return ServiceLoader.load(CodecProvider.class).stream()
        .map(service -> lookup(service.get()))
        .toList();
  }

  static Function<Class<?>, @Nullable CodecHandle> lookup(CodecProvider provider) {
    return provider::codecFor;
  }

  @Override
  public JacksonModule module(Supplier<Engine> engine) {
    return new CodecModule(engine);
  }

  @Override
  public @Nullable Fault firstFault(Class<?> type, Object value) {
    return Codecs.of(type).decodeValue(value).violations().stream()
        .findFirst()
        .map(Violation::fault)
        .orElse(null);
  }

  @Override
  public DecodeException exception(Faults faults, FaultReporter reporter, boolean blamesCaller) {
    return new DecodeException(
        Result.report(faults, reporter), faults.truncated(), blamesCaller, reporter);
  }

  @Override
  public DecodeException reworded(DecodeException failure, FaultReporter reporter, boolean again) {
    return failure.wordedBy(reporter, again);
  }

  @Override
  public Fault fault(Violation violation) {
    return violation.fault();
  }

  @Override
  public Map<String, @Nullable Object> entry(Violation violation) {
    return violation.entry();
  }
}
