/** What reflection says about Java types, and which of them have codecs. */
@NullMarked
package io.codecbind.internal.reflect;

import org.jspecify.annotations.NullMarked;
