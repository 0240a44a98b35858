/** Ordering: nested records, a tagged union, and a header. */
@NullMarked
package io.codecbind.demo.orders;

import org.jspecify.annotations.NullMarked;
