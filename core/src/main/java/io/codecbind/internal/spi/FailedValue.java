package io.codecbind.internal.spi;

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
public record FailedValue(int size, @Nullable Object value, @Nullable Draft assembly) {
  public static final FailedValue PLAIN = new FailedValue(-1, null);

  /** For a field that a constraint requires, and that would be null without it. */
  public static final FailedValue NULL = new FailedValue(-1, null, parts -> null);

  /** Builds a value that has faults. */
  @FunctionalInterface
  public interface Draft {
    /** Gives a {@code FailedValue} if there is no such value. */
    @Nullable Object build(Parts parts);
  }

  /** Which parts a draft must have. */
  public enum Parts {
    /** All, as an application's validators must see nothing that was made up. */
    ALL,
    /**
     * Those that a constructor takes. A class's other properties stay as a new instance has them.
     */
    CONSTRUCTED;

    /**
     * What a reader would have returned if there were no constraints. That is a {@code FailedValue}
     * again if a part that is needed is missing or has the wrong type.
     */
    public @Nullable Object draft(@Nullable Object result) {
      if (!(result instanceof FailedValue failed)) {
        return result;
      }
      return failed.value != null
          ? failed.value
          : failed.assembly != null ? failed.assembly.build(this) : PLAIN;
    }
  }

  public FailedValue(int size, @Nullable Object value) {
    this(size, value, null);
  }
}
