package io.codecbind.internal.service;

import io.codecbind.internal.compatible.StockCodec;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.engine.Settings;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.model.Unlinked.Derived;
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
  private volatile @Nullable StockCodec stock;
  private volatile boolean asked;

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

  /**
   * Null unless it is the codec of a type for which Jackson and the Validator have the last word.
   */
  public @Nullable StockCodec stock() {
    if (!asked) {
      Engine engine = bound != null ? bound : EngineService.engine(core.defaultEngine());
      if (node instanceof Derived derived
          && engine.settings().codecs().leavesToSpring(derived.type(), false)) {
        stock = new StockCodec(engine, derived.type());
      }
      asked = true;
      if (bound == null) {
        core.releaseLater(this);
      }
    }
    return stock;
  }

  void release() {
    asked = false;
    stock = null;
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
