/** The interpreter that decodes JSON in one pass over its tokens. */
@NullMarked
package io.codecbind.internal.read.json;

import org.jspecify.annotations.NullMarked;
