package io.codecbind.internal.engine;

import io.codecbind.DecodeException;
import io.codecbind.Violation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/**
 * What the engine needs from the layers above it. The public API implements this, and hands it down
 * in the {@link Settings}.
 */
public interface ApiFactory {
  /** A codec with default settings. */
  CodecHandle codec(Node description);

  /** The providers of codecs that are registered as services. */
  List<Function<Class<?>, @Nullable CodecHandle>> serviceProviders();

  /** The module that routes a mapper's codec-backed types to an engine. */
  JacksonModule module(Supplier<Engine> engine);

  /** The first fault that a type's codec finds in a value, under default settings. */
  @Nullable Fault firstFault(Class<?> type, Object value);

  DecodeException exception(Faults faults, FaultReporter reporter, boolean blamesCaller);

  /**
   * The same failure, worded by another reporter, or {@code again} by its own in another locale.
   */
  DecodeException reworded(DecodeException failure, FaultReporter reporter, boolean again);

  /** A copy of the fault behind a violation. */
  Fault fault(Violation violation);

  /** A violation as the error response has it. */
  Map<String, @Nullable Object> entry(Violation violation);
}
