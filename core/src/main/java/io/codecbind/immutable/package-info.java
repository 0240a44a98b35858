/**
 * Changed copies of lists, maps and records. Input is never changed, and comes back itself if
 * nothing would change.
 */
@NullMarked
package io.codecbind.immutable;

import org.jspecify.annotations.NullMarked;
