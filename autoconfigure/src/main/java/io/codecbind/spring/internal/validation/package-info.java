/** Lets Spring's method validation cope with standard constraints on value types. */
@NullMarked
package io.codecbind.spring.internal.validation;

import org.jspecify.annotations.NullMarked;
