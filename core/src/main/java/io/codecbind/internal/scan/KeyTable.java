package io.codecbind.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keys that an object is expected to have, which a scanner finds without making strings. */
public final class KeyTable {
  public static final int UNKNOWN = -1;

  /** For each key, the first sixteen bytes of {@code "key":} and their masks. */
  private final long[] spelled;

  /** Spreads the tables of one document over the {@link RecentKeys}. */
  final int seed;

  private final byte[][] names;
  private final long[] prefixes;
  private final int[] slots;
  private final Map<String, Integer> indices = new HashMap<>();

  public KeyTable(List<String> keys) {
    this.spelled = new long[4 * keys.size()];
    this.seed = keys.hashCode();
    this.names = new byte[keys.size()][];
    this.prefixes = new long[keys.size()];
    this.slots = new int[Integer.highestOneBit(keys.size() + 1) * 8];
    Arrays.fill(slots, UNKNOWN);
    for (int index = 0; index < keys.size(); index++) {
      add(index, keys.get(index));
    }
  }

  private void add(int index, String key) {
    indices.put(key, index);
    names[index] = key.getBytes(UTF_8);
    boolean literal =
        new String(names[index], UTF_8).equals(key)
            && key.chars().noneMatch(c -> c < ' ' || c == '"' || c == '\\');
    byte[] whole = ('"' + key + "\":").getBytes(UTF_8);
    if (literal && whole.length <= 2 * Long.BYTES) {
      byte[] padded = Arrays.copyOf(whole, 2 * Long.BYTES);
      spelled[4 * index] = Words.at(padded, 0);
      spelled[4 * index + 1] = Words.mask(whole.length);
      spelled[4 * index + 2] = Words.at(padded, Long.BYTES);
      spelled[4 * index + 3] = Words.mask(whole.length - Long.BYTES);
    } else {
      // No word is this once it is masked with zero.
      spelled[4 * index] = 1;
    }
    if (literal) {
      prefixes[index] = Words.prefix(names[index], 0, names[index].length);
      int slot = slot(prefixes[index], names[index].length);
      while (slots[slot] != UNKNOWN) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = index;
    }
  }

  /**
   * The length of a key, if it stands at a position in quotes and with its colon; else -1. Sixteen
   * bytes must be left.
   */
  int lengthAt(int index, byte[] bytes, int position) {
    int at = 4 * index;
    return at >= 0
            && at < spelled.length
            && (Words.at(bytes, position) & spelled[at + 1]) == spelled[at]
            && (Words.at(bytes, position + Long.BYTES) & spelled[at + 3]) == spelled[at + 2]
        ? names[index].length
        : -1;
  }

  /** The index of the key that some bytes spell without escapes. */
  int find(byte[] bytes, int from, int to) {
    long prefix = Words.prefix(bytes, from, to - from);
    for (int slot = slot(prefix, to - from); ; slot = (slot + 1) & (slots.length - 1)) {
      int index = slots[slot];
      if (index == UNKNOWN
          || (prefixes[index] == prefix
              && names[index].length == to - from
              && (to - from <= Long.BYTES
                  || Arrays.equals(names[index], 0, to - from, bytes, from, to)))) {
        return index;
      }
    }
  }

  int find(String key) {
    return indices.getOrDefault(key, UNKNOWN);
  }

  private int slot(long prefix, int length) {
    return (int) (((prefix + length) * 0x9E3779B97F4A7C15L) >>> 40) & (slots.length - 1);
  }
}
