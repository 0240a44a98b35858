/** Ties the linker and the interpreters together under one set of settings. */
@NullMarked
package io.codecbind.internal.engine;

import org.jspecify.annotations.NullMarked;
