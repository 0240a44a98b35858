/** Tells a native image what Codecbind reaches by reflection. */
@NullMarked
package io.codecbind.spring.internal.aot;

import org.jspecify.annotations.NullMarked;
