package io.codecbind;

import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.fault.Reporter;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.patch.Patcher;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/** Opens this package's hidden parts to the rest of Codecbind, and to nobody else. */
final class PackageAccess implements Access {

  @Override
  public Node node(Codec<?> codec) {
    return codec.node;
  }

  @Override
  public <T> Codec<T> codec(Node node) {
    return new Codec<>(node, null);
  }

  @Override
  public Program program(Codec<?> codec) {
    return codec.program();
  }

  @Override
  public Engine engine(Codecbind codecbind) {
    return codecbind.engine;
  }

  @Override
  public Fault fault(Violation violation) {
    return violation.fault();
  }

  @Override
  public Map<String, @Nullable Object> entry(Violation violation) {
    return violation.entry();
  }

  @Override
  public DecodeException exception(Faults faults, Reporter reporter, boolean blamesCaller) {
    return new DecodeException(
        Result.report(faults, reporter), faults.truncated(), blamesCaller, reporter);
  }

  @Override
  public DecodeException reworded(DecodeException failure, Reporter reporter, boolean again) {
    return failure.wordedBy(reporter, again);
  }

  @Override
  public Node linked(Codec<?> codec) {
    return codec.program().node();
  }

  @Override
  public Patcher patcher(Codec<?> codec) {
    return codec.program().patcher(linked(codec));
  }

  @Override
  public JacksonModule module(Engine engine) {
    return new CodecModule(() -> engine);
  }

  @Override
  public Struct struct(Map<String, @Nullable Object> entries, Struct like) {
    return like.with(entries);
  }
}
