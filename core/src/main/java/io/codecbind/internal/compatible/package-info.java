/** Reads the types that have {@code compatibility=spring}, where Jackson has the last word. */
@NullMarked
package io.codecbind.internal.compatible;

import org.jspecify.annotations.NullMarked;
