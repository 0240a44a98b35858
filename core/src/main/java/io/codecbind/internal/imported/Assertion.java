package io.codecbind.internal.imported;

import io.codecbind.internal.spi.Fault;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** One keyword's check on a JSON value. */
@FunctionalInterface
interface Assertion {

  /** Adds a fault for each thing wrong, with its path from {@code value} on. */
  void check(JsonNode value, ValidationRun run, List<Fault> faults);
}
