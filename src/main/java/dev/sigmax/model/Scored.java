package dev.sigmax.model;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.message.Refusal;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a model makes of some rows. */
public final class Scored implements Serializable {
  private static final long serialVersionUID = 1;

  public final int rows;

  /** The scores of a row. A complex one has its real and its imaginary part in turn. */
  final int width;

  /** For each row its scores, its residual and its T². */
  final double[] numbers;

  final boolean[] unscored;

  /** Sums of squares over all the rows, in a unit of the model's own. */
  public double squares;

  public double residualSquares;

  public double t2Sum;

  /** The entries in columns that the model doesn't know. */
  public long unknown;

  public long dropped;

  /** The rows that can't be normalised by degree. */
  public long negative;

  Scored(int rows, int width) {
    this.rows = rows;
    this.unscored = new boolean[rows];
    this.width = width;
    this.numbers = new double[Math.multiplyExact(rows, width + 2)];
  }

  /** Null for a row that was left out. */
  public double @Nullable [] scores(int row) {
    return unscored[row]
        ? null
        : Arrays.copyOfRange(numbers, row * (width + 2), row * (width + 2) + width);
  }

  /** The length of what the vectors leave of the centred and scaled row. */
  public double residual(int row) {
    return numbers[row * (width + 2) + width];
  }

  /** Hotelling's: the sum of the squared whitened scores. */
  public double t2(int row) {
    return numbers[row * (width + 2) + width + 1];
  }

  public static void requireNoNegative(String name, long rows) {
    if (rows > 0) {
      throw Refusal.that(
          name,
          "has a negative entry, and the model divides each row by the root of its sum.",
          "Leave out such rows.");
    }
  }

  /** Each row's scores, and then its residual. */
  public Block withResiduals() {
    double[] cells = new double[rows * (width + 1)];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(numbers, row * (width + 2), cells, row * (width + 1), width + 1);
    }
    return new DenseBlock(cells, rows, width + 1);
  }
}
