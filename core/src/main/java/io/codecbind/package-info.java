/** Codecs: one description that decodes, validates, encodes and documents a type. */
@NullMarked
package io.codecbind;

import org.jspecify.annotations.NullMarked;
