package io.codecbind.schema;

/** The spelling of a schema. */
public enum Dialect {
  /** JSON Schema 2020-12, with definitions under {@code $defs}. */
  DRAFT_2020_12,
  /** JSON Schema draft-07, with definitions under {@code definitions}. */
  DRAFT_07,
  /** OpenAPI 3.1, with definitions under {@code components/schemas}. */
  OPENAPI_3_1,
  /** OpenAPI 3.0, with definitions under {@code components/schemas}. */
  OPENAPI_3_0
}
