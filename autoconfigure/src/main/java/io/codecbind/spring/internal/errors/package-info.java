/** The response to a refused request. No web stack is assumed. */
@NullMarked
package io.codecbind.spring.internal.errors;

import org.jspecify.annotations.NullMarked;
