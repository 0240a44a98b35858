/** Derives descriptions from Java types, and applies an application's settings to them. */
@NullMarked
package io.codecbind.internal.link;

import org.jspecify.annotations.NullMarked;
