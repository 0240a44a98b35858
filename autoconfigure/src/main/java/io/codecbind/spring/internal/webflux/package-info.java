/** Fits Codecbind into Spring WebFlux. */
@NullMarked
package io.codecbind.spring.internal.webflux;

import org.jspecify.annotations.NullMarked;
