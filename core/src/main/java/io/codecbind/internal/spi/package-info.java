/**
 * The one internal package that other modules may use: errors as data, and the interfaces through
 * which they call the engine. It depends on no other internal package.
 */
@NullMarked
package io.codecbind.internal.spi;

import org.jspecify.annotations.NullMarked;
