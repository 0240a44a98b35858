/** A scanner of JSON in UTF-8, which knows nothing of codecs: bytes in, and tokens out. */
@NullMarked
package io.codecbind.internal.scan;

import org.jspecify.annotations.NullMarked;
