package io.codecbind.internal.report;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a sender probably meant. */
public final class NearMatch {
  private static final int MAX_EDITS = 2;

  private NearMatch() {}

  /** Letter case and separators aside, the closest name within a few edits; null if none is. */
  public static @Nullable String of(String sent, List<String> names) {
    String typed = fold(sent);
    String nearest = null;
    int least = Math.min(MAX_EDITS, Math.max(1, typed.length() / 3)) + 1;
    for (String name : names) {
      String known = fold(name);
      int edits = Math.abs(known.length() - typed.length()) < least ? edits(typed, known) : least;
      if (edits < least && edits < known.length()) {
        least = edits;
        nearest = name;
      }
    }
    return nearest;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
