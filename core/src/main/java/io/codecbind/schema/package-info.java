/** JSON Schema from a codec, and a codec from JSON Schema. */
@NullMarked
package io.codecbind.schema;

import org.jspecify.annotations.NullMarked;
