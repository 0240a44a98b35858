package io.codecbind.internal.compatible;

import tools.jackson.core.JsonToken;

/** Reads a value just as a mapper would, or else throws any exception. */
@FunctionalInterface
interface SureReader {
  /** Finds the input on the value's first token, which is not null, and leaves it on the last. */
  Object read(SureInput in, JsonToken token);
}
