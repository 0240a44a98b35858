package io.codecbind.internal.read.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter, with the part of its name from {@code offset} on still to be matched. */
record ParameterEntry(String name, int offset, List<String> values) {

  /** One part of a name, {@code .key} or {@code [key]}, and the entry after it. */
  record Step(String key, ParameterEntry rest) {}

  /** Whether the name ends here, so the values belong to the current place. */
  boolean ends() {
    return offset == name.length() && offset > 0;
  }

  /** Whether the name ends here or with {@code []}. */
  boolean endsAsList() {
    return ends() || (offset == name.length() - 2 && name.endsWith("[]"));
  }

  Step step() {
    int close = name.startsWith("[", offset) ? name.indexOf(']', offset) : -1;
    if (close > 0) {
      // Spring's form templates quote a map's key.
      char first = name.charAt(offset + 1);
      int quote =
          close - offset > 2 && (first == '\'' || first == '"') && name.charAt(close - 1) == first
              ? 1
              : 0;
      return new Step(name.substring(offset + 1 + quote, close - quote), at(close + 1));
    }
    int start = keyStart();
    int end = Math.min(start + 1, name.length());
    while (end < name.length() && name.charAt(end) != '.' && name.charAt(end) != '[') {
      end++;
    }
    return new Step(name.substring(start, end), at(end));
  }

  /** A step whose key may hold dots, for a map whose values have no parts. */
  Step dottedStep() {
    int bracket = name.indexOf('[', offset);
    int end = bracket < 0 ? name.length() : bracket;
    return bracket == offset ? step() : new Step(name.substring(keyStart(), end), at(end));
  }

  /**
   * The step for a declared name that itself holds dots or brackets, if the name goes on with it.
   */
  @Nullable Step step(String key, boolean ignoreCase) {
    int end = keyStart() + key.length();
    boolean whole = end == name.length() || name.startsWith(".", end) || name.startsWith("[", end);
    return whole && name.regionMatches(ignoreCase, keyStart(), key, 0, key.length())
        ? new Step(key, at(end))
        : null;
  }

  ParameterEntry at(int index) {
    return new ParameterEntry(name, index, values);
  }

  private int keyStart() {
    return offset > 0 && name.startsWith(".", offset) ? offset + 1 : offset;
  }
}
