/** The interpreter that encodes values as JSON. */
@NullMarked
package io.codecbind.internal.write;

import org.jspecify.annotations.NullMarked;
