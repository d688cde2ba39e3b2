package dev.sigmax.job;

import dev.sigmax.NormResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The columns that weigh most in the top singular vector. */
final class TopColumns {
  private static final int KEPT = 10;

  private TopColumns() {}

  /** Each has a name, or else its position, and its share of the vector's squared length. */
  static List<Map<String, Object>> of(NormResult result) {
    double[] x = result.vector();
    IntToDoubleFunction weight =
        col ->
            result.complex()
                ? x[2 * col] * x[2 * col] + x[2 * col + 1] * x[2 * col + 1]
                : x[col] * x[col];
    Comparator<Integer> lightest =
        Comparator.<Integer>comparingDouble(weight::applyAsDouble)
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> top = new PriorityQueue<>(lightest);
    for (int col = 0; col < result.cols() && result.norm() > 0; col++) {
      top.add(col);
      if (top.size() > KEPT) {
        top.remove();
      }
    }
    List<String> names = result.columnNames();
    return top.stream()
        .sorted(lightest.reversed())
        .<Map<String, Object>>map(
            col ->
                new TreeMap<>(
                    Map.of(
                        "name",
                        names.isEmpty() ? "column " + (col + 1) : names.get(col),
                        "weight",
                        weight.applyAsDouble(col))))
        .toList();
  }
}
