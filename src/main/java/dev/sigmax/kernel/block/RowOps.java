package dev.sigmax.kernel.block;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** What is done to a block B row by row, outside the hot kernels. */
public final class RowOps {
  private RowOps() {}

  /** Bx. */
  public static double[] times(Block block, double[] x) {
    double[] z = new double[block.rows()];
    double[] scratch = Kernel.scratch();
    for (int row = 0; row < z.length; row++) {
      if (block instanceof DenseBlock dense) {
        z[row] = Kernels.best().dot(dense.values, row * x.length, x, 0, x.length, scratch);
      } else {
        SparseBlock sparse = (SparseBlock) block;
        double sum = 0;
        for (int k = sparse.rowStarts[row]; k < sparse.rowStarts[row + 1]; k++) {
          sum += sparse.values[k] * x[sparse.columns[k]];
        }
        z[row] = sum;
      }
    }
    return z;
  }

  /** Adds Bᵀw to the sum. */
  public static void addTransposed(Block block, double[] w, double[] sum) {
    for (int row = 0; row < w.length; row++) {
      if (block instanceof DenseBlock dense) {
        Kernels.best().addScaled(w[row], dense.values, row * sum.length, sum);
      } else {
        SparseBlock sparse = (SparseBlock) block;
        for (int k = sparse.rowStarts[row]; k < sparse.rowStarts[row + 1]; k++) {
          sum[sparse.columns[k]] += sparse.values[k] * w[row];
        }
      }
    }
  }

  /** diag(w)·B. */
  public static Block scaleRows(Block block, double[] w) {
    if (block instanceof DenseBlock dense) {
      double[] values = dense.values.clone();
      for (int row = 0; row < w.length; row++) {
        scale(values, row * dense.cols(), (row + 1) * dense.cols(), w[row]);
      }
      return new DenseBlock(values, dense.rows(), dense.cols());
    }
    SparseBlock sparse = (SparseBlock) block;
    double[] values = sparse.values.clone();
    for (int row = 0; row < w.length; row++) {
      scale(values, sparse.rowStarts[row], sparse.rowStarts[row + 1], w[row]);
    }
    return new SparseBlock(sparse.rowStarts, sparse.columns, values, sparse.cols());
  }

  private static void scale(double[] values, int from, int to, double factor) {
    for (int k = from; k < to; k++) {
      values[k] *= factor;
    }
  }

  /**
   * Some of its rows, with each entry changed and moved to a column's new place. A negative place
   * leaves the column out.
   */
  public static Block select(
      Block block,
      IntPredicate keepsRow,
      IntUnaryOperator place,
      int cols,
      DoubleUnaryOperator change) {
    SparseRows kept = SparseRows.once(cols);
    Block.EntryVisitor adding =
        (row, col, value) -> {
          int to = place.applyAsInt(col);
          if (to >= 0) {
            kept.add(to, change.applyAsDouble(value));
          }
        };
    for (int row = 0; row < block.rows(); row++) {
      if (keepsRow.test(row)) {
        block.forEachInRow(row, adding);
        kept.endRow();
      }
    }
    return kept.build();
  }
}
