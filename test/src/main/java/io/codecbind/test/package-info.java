/** Support for testing applications that use Codecbind. */
@NullMarked
package io.codecbind.test;

import org.jspecify.annotations.NullMarked;
