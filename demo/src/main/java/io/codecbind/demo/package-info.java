/** A small shop: customers, products and orders, kept in memory. */
@NullMarked
package io.codecbind.demo;

import org.jspecify.annotations.NullMarked;
