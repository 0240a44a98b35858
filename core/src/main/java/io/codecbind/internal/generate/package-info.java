/** The interpreter that draws valid and invalid JSON, for the test module. */
@NullMarked
package io.codecbind.internal.generate;

import org.jspecify.annotations.NullMarked;
