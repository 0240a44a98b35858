/** What Kotlin's metadata says about a class, in Java's terms. Kotlin is optional. */
@NullMarked
package io.codecbind.internal.kotlin;

import org.jspecify.annotations.NullMarked;
