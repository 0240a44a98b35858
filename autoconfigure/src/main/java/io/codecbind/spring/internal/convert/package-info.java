/** Converts value types to and from text, wherever Spring converts by itself. */
@NullMarked
package io.codecbind.spring.internal.convert;

import org.jspecify.annotations.NullMarked;
