/** Turns one request into a handler's arguments, or into all of its faults, on either web stack. */
@NullMarked
package io.codecbind.spring.internal.request;

import org.jspecify.annotations.NullMarked;
