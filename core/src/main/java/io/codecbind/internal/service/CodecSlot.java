package io.codecbind.internal.service;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.engine.Settings;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.spi.CodecSource;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Core;
import io.codecbind.internal.spi.ValueModel;
import org.jspecify.annotations.Nullable;

/** Holds one codec's description, and its program once that is needed. */
public final class CodecSlot implements CodecSource {
  private final Node node;
  private final @Nullable Engine bound;
  private final CoreService core;
  private volatile @Nullable Program program;

  /** Takes the engine that the codec is bound to; null for default settings. */
  public CodecSlot(Node node, @Nullable Engine bound, CoreService core) {
    this.node = node;
    this.bound = bound;
    this.core = core;
  }

  public Program program() {
    Program compiled = program;
    if (compiled == null) {
      compiled = (bound != null ? bound : new Engine(Settings.defaults(core.api()))).program(node);
      program = compiled.isLasting() ? compiled : null;
      if (bound == null) {
        core.releaseLater(this);
      }
    }
    return compiled;
  }

  void release() {
    program = null;
  }

  @Override
  public ValueModel description() {
    return new NodeModel(node);
  }

  @Override
  public CompiledCodec compiled() {
    return new ProgramService(program());
  }

  @Override
  public Core core() {
    return core;
  }
}
