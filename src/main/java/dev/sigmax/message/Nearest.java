package dev.sigmax.message;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Nearest {
  private Nearest() {}

  /** A question with a blank before it, or nothing if no name is near. */
  public static String suggest(String typed, Collection<String> valid) {
    String word = typed.substring(0, Math.min(100, typed.length())).toLowerCase(Locale.ROOT);
    return valid.stream()
        .filter(
            name ->
                distance(word, name) <= Math.max(1, (bare(name).length() + 1) / 3)
                    && distance(word, name) < bare(name).length())
        .min(
            Comparator.<String>comparingInt(name -> distance(word, name))
                .thenComparingInt(name -> edits(bare(word), bare(name))))
        .map(name -> " Did you mean \"" + name + "\"?")
        .orElse("");
  }

  private static String bare(String name) {
    return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  /** A name that was cut short or written out, such as "tolerance" for "tol", is one edit away. */
  private static int distance(String typed, String valid) {
    String word = bare(typed);
    String name = bare(valid);
    boolean prefix =
        Math.min(word.length(), name.length()) > 2
            && (name.startsWith(word) || word.startsWith(name));
    return Math.min(edits(word, name), prefix ? 1 : Integer.MAX_VALUE);
  }

  /**
   * Levenshtein's distance, with a swap of neighbours as one edit. Without Spark no library has it.
   */
  private static int edits(String word, String name) {
    int[][] costs = new int[word.length() + 1][name.length() + 1];
    for (int i = 0; i <= word.length(); i++) {
      for (int j = 0; j <= name.length(); j++) {
        if (i == 0 || j == 0) {
          costs[i][j] = i + j;
          continue;
        }
        int changed = costs[i - 1][j - 1] + (word.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1);
        costs[i][j] = Math.min(changed, 1 + Math.min(costs[i - 1][j], costs[i][j - 1]));
        if (i > 1
            && j > 1
            && word.charAt(i - 1) == name.charAt(j - 2)
            && word.charAt(i - 2) == name.charAt(j - 1)) {
          costs[i][j] = Math.min(costs[i][j], costs[i - 2][j - 2] + 1);
        }
      }
    }
    return costs[word.length()][name.length()];
  }
}
