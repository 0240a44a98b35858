/** The interpreter that checks a merge patch and applies it to a value. */
@NullMarked
package io.codecbind.internal.patch;

import org.jspecify.annotations.NullMarked;
