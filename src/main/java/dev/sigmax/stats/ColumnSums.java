package dev.sigmax.stats;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;

/** Each column's sum and sum of squares, as good as if taken with twice the digits. */
public final class ColumnSums implements Serializable {
  private static final long serialVersionUID = 1;

  /** The vectors that one of these holds. */
  public static final int VECTORS = 4;

  /** For each column: the sum, what it has lost, the sum of squares, and what that has lost. */
  private final double[] parts;

  ColumnSums(int cols) {
    parts = new double[VECTORS * cols];
  }

  void add(Block block) {
    if (block.isDense()) {
      addDense(block);
      return;
    }
    block.forEachNonzero(
        (row, col, value) -> {
          add(VECTORS * col, value);
          add(VECTORS * col + 2, value * value);
        });
  }

  /**
   * The same sums, with each part in an array of its own, so that the compiler can vectorise them.
   */
  private void addDense(Block block) {
    double[][] own = new double[VECTORS][block.cols()];
    for (int at = 0; at < parts.length; at++) {
      own[at % VECTORS][at / VECTORS] = parts[at];
    }
    double[] cells = new double[block.cols()];
    for (int row = 0; row < block.rows(); row++) {
      block.copyRow(row, cells);
      addEach(cells, own[0], own[1]);
      square(cells);
      addEach(cells, own[2], own[3]);
    }
    Arrays.setAll(parts, at -> own[at % VECTORS][at / VECTORS]);
  }

  private static void square(double[] cells) {
    for (int col = 0; col < cells.length; col++) {
      cells[col] *= cells[col];
    }
  }

  private static void addEach(double[] terms, double[] sums, double[] lost) {
    for (int col = 0; col < terms.length; col++) {
      double term = terms[col];
      double before = sums[col];
      double sum = before + term;
      double taken = sum - before;
      lost[col] += (before - (sum - taken)) + (term - taken);
      sums[col] = sum;
    }
  }

  /** Knuth's two-sum finds the rounding error of an addition exactly. */
  private void add(int at, double term) {
    double sum = parts[at] + term;
    double taken = sum - parts[at];
    parts[at + 1] += (parts[at] - (sum - taken)) + (term - taken);
    parts[at] = sum;
  }

  void merge(ColumnSums other) {
    for (int at = 0; at < parts.length; at += 2) {
      add(at, other.parts[at]);
      parts[at + 1] += other.parts[at + 1];
    }
  }

  /** Becomes what it would be for 2^exponent times the blocks so far. */
  void scale(int exponent) {
    for (int at = 0; exponent != 0 && at < parts.length; at++) {
      parts[at] = Math.scalb(parts[at], at % VECTORS < 2 ? exponent : 2 * exponent);
    }
  }

  public double sum(int col) {
    return parts[VECTORS * col] + parts[VECTORS * col + 1];
  }

  public double squares(int col) {
    return parts[VECTORS * col + 2] + parts[VECTORS * col + 3];
  }

  /** Relative to the sum of the terms' magnitudes (Ogita, Rump and Oishi, 2005). */
  public static double error(long chain) {
    return Rounding.gamma(4) + Math.pow(Rounding.gamma(2 * chain), 2);
  }

  void serialize(Fields fields) throws IOException {
    fields.fill("column_sums", parts);
  }
}
