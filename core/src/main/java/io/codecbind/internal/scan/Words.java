package io.codecbind.internal.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. The first byte is a word's lowest. */
final class Words {
  static final long HIGH_BITS = 0x8080808080808080L;
  static final long SPACES = 0x2020202020202020L;

  private static final long ONES = 0x0101010101010101L;
  private static final VarHandle VIEW =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  static long at(byte[] bytes, int index) {
    return (long) VIEW.get(bytes, index);
  }

  /** Up to eight bytes, padded with zeros. */
  static long prefix(byte[] bytes, int index, int length) {
    if (index <= bytes.length - Long.BYTES) {
      return at(bytes, index) & mask(length);
    }
    long word = 0;
    for (int i = Math.min(length, Long.BYTES) - 1; i >= 0; i--) {
      word = word << 8 | (bytes[index + i] & 0xFF);
    }
    return word;
  }

  /** The bits of a word's first bytes. */
  static long mask(int length) {
    return length >= Long.BYTES ? -1 : length <= 0 ? 0 : (1L << (8 * length)) - 1;
  }

  /**
   * Its lowest set bit lies in the first quote, backslash or control character; zero if there is
   * none.
   */
  static long stops(long word) {
    return (((word ^ '"' * ONES) - ONES) | ((word ^ '\\' * ONES) - ONES) | (word - SPACES))
        & ~word
        & HIGH_BITS;
  }

  /** Whether the bytes at an index repeat earlier ones. Near the end the answer is no. */
  static boolean same(byte[] bytes, int earlier, int index, int length) {
    if (length > bytes.length - Long.BYTES - index) {
      return false;
    }
    int done = 0;
    for (; length - done > Long.BYTES; done += Long.BYTES) {
      if (at(bytes, earlier + done) != at(bytes, index + done)) {
        return false;
      }
    }
    return (at(bytes, earlier + done) ^ at(bytes, index + done))
            << (8 * (Long.BYTES - length + done))
        == 0;
  }
}
