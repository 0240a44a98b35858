/** Applies what the application's {@code WebDataBinder} says to an input that a codec decodes. */
@NullMarked
package io.codecbind.spring.internal.databinder;

import org.jspecify.annotations.NullMarked;
