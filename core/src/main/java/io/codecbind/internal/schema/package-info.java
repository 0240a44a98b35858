/** The interpreter that describes a codec in JSON Schema and OpenAPI. */
@NullMarked
package io.codecbind.internal.schema;

import org.jspecify.annotations.NullMarked;
