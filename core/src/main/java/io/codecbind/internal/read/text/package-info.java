/** The interpreter that decodes named text: queries, forms, paths, headers and cookies. */
@NullMarked
package io.codecbind.internal.read.text;

import org.jspecify.annotations.NullMarked;
