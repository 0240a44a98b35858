/** Leads to the interfaces through which this module uses the core. */
@NullMarked
package io.codecbind.spring.internal.core;

import org.jspecify.annotations.NullMarked;
