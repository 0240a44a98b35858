/** Gives Spring AI's tools their schemas and arguments from codecs. */
@NullMarked
package io.codecbind.spring.internal.ai;

import org.jspecify.annotations.NullMarked;
