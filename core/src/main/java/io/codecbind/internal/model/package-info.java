/** The description of a codec, which every interpreter walks. */
@NullMarked
package io.codecbind.internal.model;

import org.jspecify.annotations.NullMarked;
