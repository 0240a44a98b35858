/** Value types that cannot hold an invalid value, and travel as a plain string or number. */
@NullMarked
package io.codecbind.types;

import org.jspecify.annotations.NullMarked;
