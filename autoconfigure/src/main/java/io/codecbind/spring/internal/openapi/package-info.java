/** Writes codecs' schemas into springdoc's document. */
@NullMarked
package io.codecbind.spring.internal.openapi;

import org.jspecify.annotations.NullMarked;
