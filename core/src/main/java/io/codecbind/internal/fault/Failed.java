package io.codecbind.internal.fault;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a reader returns in place of a value once it has recorded faults. It carries what later
 * checks can still use.
 *
 * @param size the number of elements of a collection whose elements failed, or -1
 * @param value a well-formed value that only broke constraints, or null
 * @param assembly puts together an object or a container whose parts may only have broken
 *     constraints
 */
public record Failed(
    int size, @Nullable Object value, @Nullable Supplier<@Nullable Object> assembly) {
  public static final Failed PLAIN = new Failed(-1, null);

  public Failed(int size, @Nullable Object value) {
    this(size, value, null);
  }

  /**
   * What a reader would have returned if there were no constraints, for an application's own
   * validators to look at. That is a {@code Failed} again if a part is missing or has the wrong
   * type, since nothing is made up.
   */
  public static @Nullable Object draft(@Nullable Object result) {
    if (!(result instanceof Failed failed)) {
      return result;
    }
    return failed.value != null
        ? failed.value
        : failed.assembly != null ? failed.assembly.get() : PLAIN;
  }
}
