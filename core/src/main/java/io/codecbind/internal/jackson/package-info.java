/** Makes a Jackson mapper read and write codec-backed types with their codecs. */
@NullMarked
package io.codecbind.internal.jackson;

import org.jspecify.annotations.NullMarked;
