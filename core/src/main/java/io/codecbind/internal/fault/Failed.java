package io.codecbind.internal.fault;

import org.jspecify.annotations.Nullable;

/**
 * What a reader returns in place of a value once it has recorded faults. It carries what later
 * checks can still use.
 *
 * @param size the number of elements of a collection whose elements failed, or -1
 * @param value a well-formed value that only broke constraints, or null
 */
public record Failed(int size, @Nullable Object value) {
  public static final Failed PLAIN = new Failed(-1, null);
}
