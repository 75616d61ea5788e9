package org.arithjit.cli.message;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that was probably meant. */
public final class Nearest {
  private static final int LONGEST = 100;

  private Nearest() {}

  /** Returns the candidate that is a few slips of the finger away, or that holds the name. */
  public static Optional<String> to(String name, Collection<String> candidates) {
    String typed = name.toLowerCase(Locale.ROOT);
    return candidates.stream()
        .filter(candidate -> isNear(typed, candidate.toLowerCase(Locale.ROOT)))
        .min(Comparator.comparingInt(c -> distance(typed, c.toLowerCase(Locale.ROOT))));
  }

  /** Returns the words to end a message with, which are none if no candidate is near. */
  public static String advice(String name, Collection<String> candidates) {
    return to(name, candidates).map(near -> "; did you mean " + near + "?").orElse("");
  }

  private static boolean isNear(String a, String b) {
    if (Math.max(a.length(), b.length()) > LONGEST) {
      return false;
    }
    int shorter = Math.min(a.length(), b.length());
    return (shorter >= 3 && (b.contains(a) || a.startsWith(b)))
        || distance(a, b) <= Math.min(shorter - 1, (a.length() + 2) / 3);
  }

  /** Counts the insertions, deletions, replacements and swaps of neighbours from a to b. */
  private static int distance(String a, String b) {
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
