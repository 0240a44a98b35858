/** Objects that are declared by field name, and the operations that reshape them. */
@NullMarked
package io.codecbind.internal.struct;

import org.jspecify.annotations.NullMarked;
