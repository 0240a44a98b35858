package io.codecbind.internal.patch;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Works out where each element of an edited list comes from. One layout serves one patch, whose
 * gaps it counts.
 */
public final class ListLayout {
  private static final Pattern KEYS = Pattern.compile("\\*|-?\\d+\\+?");

  /**
   * One position of the result: kept, sent in place of an element, sent anew, or a gap.
   *
   * @param original the index of the element that stood here, or -1
   * @param whole whether the value came in an array, and so is complete rather than a patch
   */
  public record Slot(int original, boolean sent, boolean whole, @Nullable Object value) {}

  private final int maxGap;
  private long added;

  public ListLayout(int maxGap) {
    this.maxGap = maxGap;
  }

  public static boolean isKey(String key) {
    return KEYS.matcher(key).matches();
  }

  /** Whether a key's values come in beside the elements, rather than in place of one. */
  static boolean inserts(String key) {
    return key.endsWith("+") || key.matches("-0+");
  }

  static Fault badKey(String key) {
    return Code.INVALID_FORMAT.fault("edit").under(new Path.Key(key));
  }

  /**
   * The slots of the result; none if a fault was recorded. A value that is a list stands for its
   * elements.
   */
  public List<Slot> of(int size, Map<String, ?> edits, Faults faults) {
    int mark = faults.size();
    Map<Long, String> replaced = new HashMap<>();
    Map<Long, List<String>> inserted = new HashMap<>();
    long length = size;
    for (String key : edits.keySet()) {
      if (!isKey(key)) {
        faults.add(badKey(key));
      } else if (!key.equals("*")) {
        long index = index(key, size);
        boolean append = key.matches("-0+\\+?");
        if (inserts(key)) {
          inserted.computeIfAbsent(append ? -1 : index, absent -> new ArrayList<>()).add(key);
          length = append ? length : Math.max(length, index);
        } else if (replaced.putIfAbsent(index, key) != null) {
          faults.add(Code.DUPLICATE_FIELD.fault().under(segment(key)));
        } else if (!(edits.get(key) instanceof List<?> values && values.isEmpty())) {
          length = Math.max(length, index + 1);
        }
      }
    }
    long end = length;
    // A star with several values multiplies the list, so it draws on the same allowance as gaps.
    added +=
        length
            - size
            - replaced.keySet().stream().filter(index -> index >= size && index < end).count();
    added +=
        edits.get("*") instanceof List<?> values ? (long) size * Math.max(0, values.size() - 1) : 0;
    if (added > maxGap) {
      faults.add(Code.TOO_BIG.fault("index").params(Map.of("max", maxGap)));
    }
    List<Slot> slots = new ArrayList<>();
    for (long index = 0; index <= length && faults.size() == mark && !faults.truncated(); index++) {
      inserted.getOrDefault(index, List.of()).forEach(key -> add(-1, edits.get(key), slots));
      int original = index < size ? (int) index : -1;
      String key =
          replaced.getOrDefault(index, original >= 0 && edits.containsKey("*") ? "*" : null);
      if (index == length) {
        inserted.getOrDefault(-1L, List.of()).forEach(last -> add(-1, edits.get(last), slots));
      } else if (key != null) {
        add(original, edits.get(key), slots);
      } else {
        slots.add(new Slot(original, false, true, null));
      }
    }
    return slots;
  }

  /** A key as a step of a path. */
  static Object segment(String key) {
    return key.matches("\\d{1,9}") ? (Object) Integer.valueOf(key) : new Path.Key(key);
  }

  private static long index(String key, int size) {
    String digits = key.replaceAll("^-?0*|\\+$", "");
    long distance = digits.length() > 12 ? 1L << 40 : Long.parseLong("0" + digits);
    return key.startsWith("-") ? Math.max(0, size - distance) : distance;
  }

  private static void add(int original, @Nullable Object value, List<Slot> slots) {
    if (value instanceof List<?> values) {
      values.forEach(each -> slots.add(new Slot(original, true, true, each)));
    } else {
      slots.add(new Slot(original, true, false, value));
    }
  }
}
