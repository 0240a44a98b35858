/** The built-in checks and text formats. */
@NullMarked
package io.codecbind.internal.rules;

import org.jspecify.annotations.NullMarked;
