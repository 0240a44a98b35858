/** Checks JSON against a schema that someone else wrote. */
@NullMarked
package io.codecbind.internal.imported;

import org.jspecify.annotations.NullMarked;
