/** Implements the interfaces of {@code internal.spi} with the engine and the interpreters. */
@NullMarked
package io.codecbind.internal.service;

import org.jspecify.annotations.NullMarked;
