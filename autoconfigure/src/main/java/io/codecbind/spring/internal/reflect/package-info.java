/** Reaches the few members of Spring that have no public counterpart. */
@NullMarked
package io.codecbind.spring.internal.reflect;

import org.jspecify.annotations.NullMarked;
