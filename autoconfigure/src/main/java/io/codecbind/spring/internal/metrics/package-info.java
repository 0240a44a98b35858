/** Counts refused requests with Micrometer. */
@NullMarked
package io.codecbind.spring.internal.metrics;

import org.jspecify.annotations.NullMarked;
