/** Benchmarks beside the peers. See docs/performance.md. */
@NullMarked
package io.codecbind.bench;

import org.jspecify.annotations.NullMarked;
