package io.codecbind.internal.scan;

import org.jspecify.annotations.Nullable;

/**
 * What came after each key the last time in one document, so that a key and all around it is passed
 * with one comparison.
 */
final class RecentKeys {
  private static final int SLOTS = 32;

  /**
   * The bytes from the end of a value, or the start of an object, to just past the next key's
   * colon.
   */
  record Key(
      KeyTable table, boolean first, int from, int length, int textStart, int textEnd, int index) {}

  private final @Nullable Key[] keys = new Key[SLOTS];

  void add(int place, Key key) {
    keys[slot(key.table, place)] = key;
  }

  /** Null unless the bytes at a position are those that were seen in this place before. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Key find(KeyTable table, int place, boolean first, byte[] bytes, int position) {
    Key key = keys[slot(table, place)];
    return key != null
            && key.table == table
            && key.first == first
            && Words.same(bytes, key.from, position, key.length)
        ? key
        : null;
  }

  private static int slot(KeyTable table, int place) {
    return (table.seed + place) & (SLOTS - 1);
  }
}
