/** Runs a description's checks on Java values, for the readers and for {@code validate}. */
@NullMarked
package io.codecbind.internal.check;

import org.jspecify.annotations.NullMarked;
