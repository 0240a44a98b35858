/** Argument resolution and exception handling for Spring MVC. */
@NullMarked
package io.codecbind.spring.internal.mvc;

import org.jspecify.annotations.NullMarked;
