package io.codecbind.internal.spi;

/** Which JSON a schema describes. */
public enum SchemaDirection {
  /** What a codec decodes. */
  INPUT,
  /** What a codec encodes. */
  OUTPUT,
  /** What a merge patch of it holds. */
  PATCH
}
