/** Signing up: value types, a custom validator, and a check between two fields. */
@NullMarked
package io.codecbind.demo.customers;

import org.jspecify.annotations.NullMarked;
