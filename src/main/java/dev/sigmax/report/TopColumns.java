package dev.sigmax.report;

import dev.sigmax.engine.Result;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/** The columns that weigh most in a singular vector. */
public final class TopColumns {
  private static final int KEPT = 10;

  private TopColumns() {}

  /**
   * A column's name, or else its position, its share of the vector's squared length, and its entry,
   * or the size of a complex one.
   */
  public record Weight(String name, double share, double loading) {
    /** For one whose sign is not known. */
    public Weight(String name, double share) {
      this(name, share, Math.sqrt(share));
    }
  }

  /** Of the j-th vector, from 0. */
  public static List<Weight> of(Result result, int j) {
    double[] x = result.answer.values().get(j).vector();
    IntToDoubleFunction weight =
        col ->
            result.matrix.complex()
                ? x[2 * col] * x[2 * col] + x[2 * col + 1] * x[2 * col + 1]
                : x[col] * x[col];
    Comparator<Integer> lightest =
        Comparator.<Integer>comparingDouble(weight::applyAsDouble)
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> top = new PriorityQueue<>(lightest);
    for (int col = 0;
        col < x.length / result.matrix.copies()
            && (result.bracket().norm() > 0 || result.question.isSquare());
        col++) {
      if (top.size() < KEPT || weight.applyAsDouble(col) > weight.applyAsDouble(top.element())) {
        top.add(col);
      }
      if (top.size() > KEPT) {
        top.remove();
      }
    }
    int copies = result.matrix.copies();
    List<String> names = result.matrix.columnNames();
    return top.stream()
        .sorted(lightest.reversed())
        .map(
            col ->
                new Weight(
                    (names.isEmpty() ? "column " : "")
                        + result.matrix.nameOf(
                            result.matrix.columns().columnAt(col * copies) / copies),
                    weight.applyAsDouble(col),
                    copies == 1 ? x[col] : Math.sqrt(weight.applyAsDouble(col))))
        .toList();
  }
}
