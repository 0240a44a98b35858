package io.codecbind.pattern;

import java.util.BitSet;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Sets of code points, in the syntax that Java and ECMA-262 share. No set holds a surrogate. */
final class CharacterClasses {
  private CharacterClasses() {}

  static BitSet complement(BitSet members) {
    BitSet others = (BitSet) members.clone();
    others.flip(0, Character.MAX_CODE_POINT + 1);
    others.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
    return others;
  }

  static String spelled(BitSet members) {
    if (members.cardinality() == 1) {
      return escaped(members.nextSetBit(0));
    } else if (!members.get(Character.MAX_CODE_POINT)) {
      return "[" + ranges(members) + "]";
    }
    BitSet others = complement(members);
    return others.isEmpty() ? "[\\s\\S]" : "[^" + ranges(others) + "]";
  }

  static String escaped(int c) {
    if ("^$\\.*+?()[]{}|".indexOf(c) >= 0) {
      return "\\" + (char) c;
    }
    // The dialects have no escape in common for a character beyond 16 bits.
    return (c >= ' ' && c <= '~') || c > 0xFFFF ? Character.toString(c) : code(c);
  }

  /** Mostly a printable ASCII member, where there is one. */
  static int sample(BitSet members, RandomGenerator random) {
    int[] printable = IntStream.rangeClosed(' ', '~').filter(members::get).toArray();
    if (printable.length > 0 && random.nextInt(8) > 0) {
      return printable[random.nextInt(printable.length)];
    }
    return members.nextSetBit(random.nextInt(members.nextSetBit(0), members.length()));
  }

  private static String ranges(BitSet members) {
    StringBuilder out = new StringBuilder();
    int first = members.nextSetBit(0);
    while (first >= 0) {
      int last = members.nextClearBit(first) - 1;
      out.append(inClass(first))
          .append(last > first + 1 ? "-" : "")
          .append(last > first ? inClass(last) : "");
      first = members.nextSetBit(last + 1);
    }
    return out.toString();
  }

  /** Java reads two ampersands in a class as an intersection. */
  private static String inClass(int c) {
    return c == '-' ? "\\-" : c == '&' ? code(c) : escaped(c);
  }

  private static String code(int c) {
    return String.format(Locale.ROOT, c > 0xFF ? "\\u%04X" : "\\x%02X", c);
  }
}
