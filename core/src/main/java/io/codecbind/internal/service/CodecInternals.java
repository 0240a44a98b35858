package io.codecbind.internal.service;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Core;

/** Lets the packages of the public API that lie beside {@code Codec} get behind one. */
public final class CodecInternals {
  private CodecInternals() {}

  public static Program program(CodecHandle codec) {
    return ProgramService.program(CompiledCodec.of(codec));
  }

  /** The codec of a description, with default settings. Takes any other codec. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public static <C extends CodecHandle> C codec(CodecHandle any, Node description) {
    return Casts.unchecked(((CoreService) Core.of(any)).api().codec(description));
  }

  public static Engine defaultEngine(CodecHandle any) {
    return EngineService.engine(Core.of(any).defaultEngine());
  }
}
