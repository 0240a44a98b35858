/** Not API: the value generator, and the requests that are made of its values. */
@NullMarked
package io.codecbind.test.internal;

import org.jspecify.annotations.NullMarked;
