/**
 * Codecbind in a Spring application: {@code @Decode}, the properties and the customisation hooks.
 */
@NullMarked
package io.codecbind.spring;

import org.jspecify.annotations.NullMarked;
