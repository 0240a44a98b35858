/** Fuzz targets for Codecbind's own parsers. */
@NullMarked
package io.codecbind.bench.fuzz;

import org.jspecify.annotations.NullMarked;
