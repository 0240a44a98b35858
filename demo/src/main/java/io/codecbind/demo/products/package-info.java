/** The catalogue: a brand of the shop's own, and a query as a record. */
@NullMarked
package io.codecbind.demo.products;

import org.jspecify.annotations.NullMarked;
