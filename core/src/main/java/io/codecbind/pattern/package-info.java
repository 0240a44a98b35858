/** Builds regular expressions that mean the same in Java and in JSON Schema. */
@NullMarked
package io.codecbind.pattern;

import org.jspecify.annotations.NullMarked;
