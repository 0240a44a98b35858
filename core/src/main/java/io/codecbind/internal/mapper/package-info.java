/** Asks a Jackson mapper how it sees a type, and has it read and write what codecs do not. */
@NullMarked
package io.codecbind.internal.mapper;

import org.jspecify.annotations.NullMarked;
