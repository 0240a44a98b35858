package io.codecbind.internal.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A type for which Jackson and the Validator have the last word. Each method takes the validation
 * groups, which are none for the default group and null for no validation.
 */
public interface CompatibleCodec {
  /** Reads a document as the mapper and the Validator do, and finds all the faults of a bad one. */
  Outcome read(byte[] json, @Nullable List<Class<?>> groups);

  Outcome read(String json, @Nullable List<Class<?>> groups);

  /** The value that they would accept, read in a faster way; null in any doubt. */
  @Nullable Object readIfSure(byte[] utf8, @Nullable List<Class<?>> groups);

  /** The fault of a document that is deeper than the limit, or has too long a number; else null. */
  @Nullable Fault exceededLimit(byte[] content);
}
